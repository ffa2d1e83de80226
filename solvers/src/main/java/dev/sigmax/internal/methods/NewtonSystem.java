package dev.sigmax.internal.methods;

import dev.sigmax.base.Lazy;
import dev.sigmax.internal.functions.Curvature;
import dev.sigmax.internal.functions.Pullback;
import dev.sigmax.internal.linalg.Cholesky;
import dev.sigmax.internal.linalg.Flat;
import dev.sigmax.internal.linalg.Krylov;
import dev.sigmax.internal.linalg.LinearOperator;
import dev.sigmax.internal.linalg.Work;
import dev.sigmax.internal.linalg.Workspace;
import dev.sigmax.internal.maps.DiagonalMap;
import dev.sigmax.internal.maps.Gram;
import dev.sigmax.internal.maps.Maps;
import dev.sigmax.internal.maps.Weights;
import java.util.List;
import java.util.function.BooleanSupplier;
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

    /** A factorization of this order takes about ten seconds. */
    private static final int LARGEST_FACTORED = 12_000;

    /** The passes over a vector in one step of conjugate gradients. */
    private static final int VECTOR_PASSES = 6;

    /** Conjugate gradients that fail are taken to have needed this many times their steps. */
    private static final int FAILURE_FACTOR = 4;

    /** After such a failure the matrix is factored, unless that costs more than this many failures. */
    private static final double RESCUE_COST = 20;

    private final Composite problem;
    private final Options options;
    private final BooleanSupplier stopped;
    private double expectedSteps = 10;
    private double @Nullable [] gramDiagonal;
    private dev.sigmax.parts.@Nullable Preconditioner own;

    public NewtonSystem(Composite problem, Options options, BooleanSupplier stopped) {
        this.problem = problem;
        this.options = options;
        this.stopped = stopped;
    }

    /** Whether a matrix of this order is small enough to be factored, in under ten seconds and in the memory there is. */
    public static boolean canFactor(int order) {
        return order <= LARGEST_FACTORED
                && 2.0 * Double.BYTES * order * order <= Runtime.getRuntime().maxMemory();
    }

    /** Whether there is no factorization to fall back on. */
    public boolean alwaysIterates() {
        return !canFactor(problem.size()) || options.solver() == Solver.ITERATIVE;
    }

    /** Tells it that conjugate gradients will find the systems hard. */
    public NewtonSystem expecting(double steps) {
        expectedSteps = steps;
        return this;
    }

    /** Gives it a user's preconditioner, if there is one. */
    public NewtonSystem preconditionedBy(dev.sigmax.parts.@Nullable Preconditioner preconditioner) {
        own = preconditioner;
        return this;
    }

    /** The direction, in the right side's workspace, with a residual of at most {@code tolerance} if that is within reach. */
    public Flat solve(List<Curvature> curvatures, double shift, Flat rightSide, double tolerance) {
        Work.count(Work.Kind.NEWTON_STEP);
        var parts = IntStream.range(0, curvatures.size())
                .mapToObj(i -> curvatures.get(i).through(problem.blocks().get(i).map()))
                .toList();
        var direction = rightSide.workspace().zeros(problem.size());
        double n = problem.size();
        double product = parts.stream().mapToDouble(Pullback::applyCost).sum() + VECTOR_PASSES * Maps.ENTRY_COST * n;
        double affordable = alwaysIterates()
                ? Double.POSITIVE_INFINITY
                : (parts.stream().mapToDouble(Pullback::formCost).sum() + (n / 2 + 4 * Maps.ENTRY_COST) * n * n)
                        / product;
        if (options.solver() == Solver.DIRECT || affordable <= expectedSteps) {
            return direct(parts, shift, rightSide, direction);
        }
        Krylov.Convergence reached;
        try (var scratch = rightSide.scratch()) {
            reached = new Krylov(tolerance, (int) Math.min(options.mostSteps(), affordable), stopped)
                    .conjugateGradients(
                            Pullback.sum(parts, shift),
                            preconditioner(parts, shift, product, scratch),
                            rightSide,
                            direction);
        }
        boolean failed = reached.residual() > tolerance;
        expectedSteps = (expectedSteps + (failed ? FAILURE_FACTOR : 1) * reached.steps()) / 2;
        return failed && affordable < RESCUE_COST * options.mostSteps() && !stopped.getAsBoolean()
                ? direct(parts, shift, rightSide, direction)
                : direction;
    }

    private Flat direct(List<Pullback> parts, double shift, Flat rightSide, Flat direction) {
        try (var scratch = rightSide.scratch()) {
            var matrix = scratch.matrix(problem.size(), problem.size()).clear();
            DiagonalMap.identity(problem.size()).addGram(Weights.of(shift), matrix);
            parts.forEach(part -> part.addTo(matrix));
            new Cholesky(matrix).solve(rightSide, direction);
            return direction;
        }
    }

    private LinearOperator preconditioner(List<Pullback> parts, double shift, double productCost, Workspace space) {
        if (own == null) {
            return usualPreconditioner(parts, shift, productCost, space);
        }
        return new OwnPreconditioner(
                        problem.size(),
                        Pullback.sum(parts, shift),
                        () -> approximation(parts, shift).diagonal(),
                        new Lazy<>(() -> usualPreconditioner(parts, shift, productCost, space)))
                .from(own);
    }

    private Gram approximation(List<Pullback> parts, double shift) {
        var approximations = parts.stream().map(Pullback::approximation).toList();
        return new Gram(
                problem.size(),
                approximations.stream().map(Pullback.WeightedGram::map).toList(),
                approximations.stream().map(Pullback.WeightedGram::weights).toList(),
                shift);
    }

    private LinearOperator usualPreconditioner(
            List<Pullback> parts, double shift, double productCost, Workspace space) {
        if (options.preconditioner() == Preconditioner.GRAM) {
            gramDiagonal = gramDiagonal != null
                    ? gramDiagonal
                    : Gram.of(problem.size(), problem.maps()).diagonal();
            return LinearOperator.inverseDiagonal(gramDiagonal);
        }
        var gram = approximation(parts, shift);
        // Solving through a graph's nodes saves a third of the steps, as long as it costs well below a product.
        var structured = gram.structuredSolver((int) Math.sqrt(productCost / (2 * Maps.ENTRY_COST)), space);
        return structured != null ? structured : LinearOperator.inverseDiagonal(gram.diagonal());
    }
}
