package dev.sigmax.internal.methods.interior;

import dev.sigmax.base.Words;
import dev.sigmax.internal.compile.Balancing;
import dev.sigmax.internal.compile.ConicReduction;
import dev.sigmax.internal.compile.Conification;
import dev.sigmax.internal.compile.Decomposition;
import dev.sigmax.internal.compile.DependentRows;
import dev.sigmax.internal.compile.Dualization;
import dev.sigmax.internal.compile.FreeEmbedding;
import dev.sigmax.internal.compile.Presolve;
import dev.sigmax.internal.cones.SchurComplement;
import dev.sigmax.internal.cones.SemidefiniteCone;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.Maps;
import dev.sigmax.internal.problem.Candidate;
import dev.sigmax.internal.problem.ConicProgram;
import dev.sigmax.internal.problem.Form;
import dev.sigmax.internal.problem.Ray;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The way from a form to a KKT system: the reductions that it goes through, and the cheaper way to factor what they leave. */
public final class Route {
    /** A sparse factorization's flop takes this many of a dense one's, and each of its entries takes as many as a product with A. */
    private static final double SPARSE_FLOP = 2;

    /** A step this cheap, about a tenth of a millisecond, is not worth trying another route for. */
    private static final double NEGLIGIBLE = 3e6;

    /** No pattern of more entries than this is analysed. */
    private static final double MOST_TRIPLETS = 4e7;

    private final Form form;
    private final Conification conification;
    private final List<ConicReduction> reductions = new ArrayList<>();
    private final boolean dual;
    private final Balancing balancing;
    private final Map<Integer, SchurComplement> blocks = new LinkedHashMap<>();
    private AugmentedSystem.@Nullable Layout layout;
    private final Workload workload;

    /** The cheaper of the routes through the form's conic program and through its dual. */
    public static Route of(Form form) {
        var conification = new Conification(form);
        var independent = new DependentRows(conification.result());
        var program = independent.result();
        boolean anyBlocks = program.cones().stream().anyMatch(SemidefiniteCone.class::isInstance);
        double equalities = IntStream.range(0, program.compliance().length)
                .filter(program::isEquality)
                .count();
        double ofDual = Dualization.variableCount(new FreeEmbedding(program).result());
        // The sparse KKT matrices of a program and its dual are alike, so only dense factors can gain.
        boolean dense =
                anyBlocks || Rows.isHeavy((double) program.a().count() / Math.max(1, ofDual), program.c().length);
        if (!dense || ofDual >= program.c().length) {
            return new Route(form, conification, independent, false);
        }
        var route = new Route(form, conification, independent, true);
        if (ofDual <= program.c().length - equalities) {
            return route;
        }
        var other = new Route(form, conification, independent, false);
        return other.workload.flops() < route.workload.flops() ? other : route;
    }

    private Route(Form form, Conification conification, DependentRows independent, boolean dual) {
        this.form = form;
        this.conification = conification;
        this.dual = dual;
        var program = through(independent);
        if (dual) {
            program = through(new DependentRows(through(new Dualization(through(new FreeEmbedding(program))))));
        }
        balancing = new Balancing(through(new Decomposition(through(new Presolve(program)))));
        program = through(balancing);
        var starts = program.starts();
        double flops = Workload.ENTRY * (program.a().count() + program.b().length);
        double doubles = 8.0 * program.a().count();
        for (int k = 0; k < program.cones().size(); k++) {
            if (program.cones().get(k) instanceof SemidefiniteCone cone) {
                var block = new SchurComplement(cone, program.byVariable(starts[k], starts[k + 1]));
                blocks.put(k, block);
                flops += block.cost()
                        + (cone.isFull() ? Workload.FULL_BLOCK : Workload.SPARSE_BLOCK) * Math.pow(cone.order(), 3);
                doubles += Workload.BLOCK_COPIES * cone.order() * cone.order();
            }
        }
        var factoring = factoring(program);
        workload = new Workload(
                Workload.OVERHEAD + Workload.STEPS * (flops + factoring.flops()),
                Double.BYTES * doubles + factoring.bytes());
    }

    private ConicProgram through(ConicReduction reduction) {
        reductions.add(reduction);
        return reduction.result();
    }

    /** Chooses between the dense and the sparse factorization, and returns the cost of one. */
    private Workload factoring(ConicProgram program) {
        double n = program.c().length;
        var a = program.a();
        var starts = program.starts();
        double equalities =
                IntStream.range(0, starts[0]).filter(program::isEquality).count();
        double forming = 0;
        double heavyEntries = 0;
        for (int start = 0; start < a.count() && a.row(start) < starts[1]; start = a.rowEnd(start)) {
            double length = a.rowEnd(start) - start;
            forming += Math.min(n * n, Maps.ENTRY_COST * length * length);
            heavyEntries += Rows.isHeavy(length, (int) n) ? length : 0;
        }
        double triplets = a.count();
        double widest = 0;
        for (int k = 1; k < starts.length - 1; k++) {
            var block = blocks.get(k);
            double width = block != null
                    ? block.variables().length
                    : Math.min(n, a.rowStart(starts[k + 1]) - a.rowStart(starts[k]));
            triplets += block != null ? width * width / 2 : 0;
            widest = block != null ? Math.max(widest, width) : widest;
            forming += block != null
                    ? 0
                    : (starts[k + 1] - starts[k])
                            * (Maps.ENTRY_COST * width + Math.min(n * n, Maps.ENTRY_COST * width * width));
        }
        var dense = new Workload(
                forming
                        + (n / 3 + equalities + 4 * Maps.ENTRY_COST) * n * n
                        + equalities * equalities * (n + equalities / 3),
                Double.BYTES * (1.5 * n * n + equalities * (n + equalities)));
        boolean surelyDense =
                widest > 0.7 * n || heavyEntries > n * n / 2 || (!blocks.isEmpty() && dense.flops() < NEGLIGIBLE);
        if (surelyDense || triplets > MOST_TRIPLETS || n == 0) {
            return dense;
        }
        var found = AugmentedSystem.Layout.of(program, blocks);
        var sparse = new Workload(
                SPARSE_FLOP * found.analysis().flops()
                        + Workload.ENTRY * found.analysis().nonzeros(),
                Double.BYTES * (2.0 * found.analysis().nonzeros() + 3 * triplets));
        layout = sparse.flops() < Math.max(dense.flops(), NEGLIGIBLE) ? found : null;
        return layout != null ? sparse : dense;
    }

    Form form() {
        return form;
    }

    /** Whether the program is the dual of the form's. */
    boolean isDual() {
        return dual;
    }

    ConicProgram program() {
        return balancing.result();
    }

    public Workload workload() {
        return workload;
    }

    /** What each step factors, in words. */
    public String description() {
        int order = program().c().length;
        return layout != null
                ? "each of its few steps factors a sparse KKT system with "
                        + Words.count(layout.analysis().nonzeros(), "nonzero")
                : "each of its few steps factors a Schur complement of order only " + order;
    }

    KktSystem kktSystem() {
        return layout != null ? new AugmentedSystem(program(), layout) : new NormalEquations(program(), blocks);
    }

    /** The program's objective as the form's. */
    double objective(double objective) {
        return (dual ? -objective : objective) / balancing.objectiveScale();
    }

    /** A point of the program, in the form's coordinates. */
    Candidate backward(ConicProgram.Point point) {
        return backward(point, reductions.size());
    }

    /** The rays of equalities that contradict each other, in the program or in its dual. */
    List<Ray> contradictions() {
        var rays = new ArrayList<Ray>();
        for (int k = 0; k < reductions.size(); k++) {
            var z = reductions.get(k) instanceof DependentRows rows ? rows.contradiction() : null;
            if (z != null) {
                var x = new double[reductions.get(k).result().c().length];
                var far = backward(new ConicProgram.Point(x, z), k + 1);
                var near = backward(new ConicProgram.Point(x, new double[z.length]), k + 1);
                rays.add(
                        k == 0
                                ? new Ray(Ray.Kind.INFEASIBLE, Vectors.plus(far.z(), -1, near.z()))
                                : new Ray(Ray.Kind.UNBOUNDED, Vectors.plus(far.x(), -1, near.x())));
            }
        }
        return rays;
    }

    /** A point of the result of the first reductions, in the form's coordinates. */
    private Candidate backward(ConicProgram.Point point, int count) {
        var at = point;
        for (int k = count - 1; k >= 0; k--) {
            at = reductions.get(k).backward(at);
        }
        return conification.backward(at);
    }
}
