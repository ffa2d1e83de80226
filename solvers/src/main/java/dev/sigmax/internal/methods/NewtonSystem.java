package dev.sigmax.internal.methods;

import dev.sigmax.internal.functions.Curvature;
import dev.sigmax.internal.functions.Pullback;
import dev.sigmax.internal.linalg.Cholesky;
import dev.sigmax.internal.linalg.Krylov;
import dev.sigmax.internal.linalg.Scratch;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.linalg.Work;
import dev.sigmax.internal.maps.DiagonalMap;
import dev.sigmax.internal.maps.Gram;
import dev.sigmax.internal.maps.Maps;
import dev.sigmax.internal.maps.Weights;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves (Σ MᵢᵀWᵢMᵢ + shift · I) d = b for a Newton direction. Unless told otherwise it forms and factors the matrix
 * whenever that costs less than the conjugate gradients of recent steps did.
 */
public final class NewtonSystem {
    /** How the system is solved. */
    public enum Solver {
        AUTOMATIC,
        DIRECT,
        ITERATIVE
    }

    /** Which preconditioner the conjugate gradients use. */
    public enum Preconditioner {
        /** The Newton matrix with each Jacobian replaced by its diagonal, or that matrix's own diagonal: Chen's (4.47). */
        JACOBIAN,
        /** The diagonal of the maps' Gram matrix: Chen's (4.48). */
        GRAM
    }

    /** The choices that a user may make. */
    public record Options(Solver solver, Preconditioner preconditioner, int mostSteps) {
        public static final Options USUAL = new Options(Solver.AUTOMATIC, Preconditioner.JACOBIAN, 500);
    }

    private static final int LARGEST_FACTORED = 12_000;

    private final Composite problem;
    private final Options options;
    private final BooleanSupplier stopped;
    private double expectedSteps = 10;
    private double @Nullable [] gramDiagonal;

    NewtonSystem(Composite problem, Options options, BooleanSupplier stopped) {
        this.problem = problem;
        this.options = options;
        this.stopped = stopped;
    }

    /** Whether a matrix of this order is small enough to be factored, in under ten seconds and in the memory there is. */
    public static boolean canFactor(int order) {
        return order <= LARGEST_FACTORED
                && 2.0 * Double.BYTES * order * order <= Runtime.getRuntime().maxMemory();
    }

    /** Tells it that conjugate gradients will find the systems hard. */
    NewtonSystem expecting(double steps) {
        expectedSteps = steps;
        return this;
    }

    /** The direction, with a residual of at most {@code tolerance} if that is within reach. */
    double[] solve(List<Curvature> curvatures, double shift, double[] rightSide, double tolerance) {
        Work.count(Work.Kind.NEWTON_STEP);
        var parts = IntStream.range(0, curvatures.size())
                .mapToObj(i -> curvatures.get(i).through(problem.blocks().get(i).map()))
                .toList();
        double n = problem.size();
        double product = parts.stream().mapToDouble(Pullback::applyCost).sum() + 6 * Maps.ENTRY_COST * n;
        double affordable = !canFactor(problem.size()) || options.solver() == Solver.ITERATIVE
                ? Double.POSITIVE_INFINITY
                : (parts.stream().mapToDouble(Pullback::formCost).sum() + (n / 2 + 4 * Maps.ENTRY_COST) * n * n)
                        / product;
        if (options.solver() == Solver.DIRECT || affordable <= expectedSteps) {
            return direct(parts, shift, rightSide);
        }
        UnaryOperator<double[]> operator = x -> {
            var sum = Vectors.times(shift, x);
            parts.forEach(part -> Vectors.addTo(sum, 1, part.apply(x)));
            return sum;
        };
        int limit = (int) Math.min(options.mostSteps(), affordable);
        var result = new Krylov(tolerance, limit, stopped)
                .conjugateGradients(operator, preconditioner(parts, shift, product), rightSide);
        boolean failed = result.residual() > tolerance;
        expectedSteps = (expectedSteps + (failed ? 4 : 1) * result.steps()) / 2;
        return failed && affordable < 20.0 * options.mostSteps() && !stopped.getAsBoolean()
                ? direct(parts, shift, rightSide)
                : result.x();
    }

    private double[] direct(List<Pullback> parts, double shift, double[] rightSide) {
        try (var scratch = new Scratch()) {
            var matrix = scratch.matrix(problem.size(), problem.size()).clear();
            DiagonalMap.identity(problem.size()).addGram(Weights.of(shift), matrix);
            parts.forEach(part -> part.addTo(matrix));
            return new Cholesky(matrix).solve(rightSide);
        }
    }

    private UnaryOperator<double[]> preconditioner(List<Pullback> parts, double shift, double productCost) {
        if (options.preconditioner() == Preconditioner.GRAM) {
            gramDiagonal = gramDiagonal != null
                    ? gramDiagonal
                    : Gram.of(problem.size(), problem.maps()).diagonal();
            return Krylov.dividingBy(gramDiagonal);
        }
        var sketches = parts.stream().map(Pullback::sketch).toList();
        var gram = new Gram(
                problem.size(),
                sketches.stream().map(Pullback.Sketch::map).toList(),
                sketches.stream().map(Pullback.Sketch::weights).toList(),
                shift);
        // Solving through a graph's nodes saves a third of the steps, as long as it costs well below a product.
        var structured = gram.structuredSolver((int) Math.sqrt(productCost / (2 * Maps.ENTRY_COST)));
        return structured != null ? structured : Krylov.dividingBy(gram.diagonal());
    }
}
