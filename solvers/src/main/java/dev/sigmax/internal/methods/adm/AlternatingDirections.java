package dev.sigmax.internal.methods.adm;

import dev.sigmax.internal.functions.Piecewise;
import dev.sigmax.internal.linalg.Blocks;
import dev.sigmax.internal.linalg.Flat;
import dev.sigmax.internal.linalg.LinearOperator;
import dev.sigmax.internal.linalg.Workspace;
import dev.sigmax.internal.maps.Gram;
import dev.sigmax.internal.maps.Weights;
import dev.sigmax.internal.methods.Composite;
import dev.sigmax.internal.methods.OwnParts;
import dev.sigmax.internal.methods.Report;
import dev.sigmax.internal.methods.Stepper;
import java.util.Collections;

/**
 * The alternating direction method (Chen, chapter 3) on min ⟨c, u⟩ + f(y) subject to y = Mu − d, with multiplier z and
 * penalty β. A step costs one decomposition for each spectral block.
 */
public final class AlternatingDirections implements Stepper {

    private final AdmSettings settings;
    private final Composite problem;
    private final LinearOperator leastSquares;
    private final ResidualBalance balance = new ResidualBalance();
    private final OwnParts.Penalties penalties;
    private final Anderson anderson;
    private final Flat u;
    private final Blocks y;
    private final Blocks z;

    /** Mu − d. */
    private final Blocks r;

    private double beta;

    /** One step of Chen's (3.3), with the relaxation of (3.5) and the proximal terms of (3.6). */
    @Override
    public Report next() {
        try (var step = u.scratch()) {
            // u ← argmin ⟨c, u⟩ + (β/2)‖Mu − d − y + z/β‖²
            // It is taken as a correction, so that an inexact solve does no lasting harm.
            var work = step.mix(beta, r, -beta, y).add(1, z);
            u.add(-1 / beta, leastSquares.times(problem.gradient(work, step), step));
            r.set(1, problem.arguments(u, step));

            // y ← prox of f/β at ρr + (1 − ρ)y + z/β
            double rho = settings.relaxation();
            var relaxed = rho == 1 ? r : step.mix(rho, r, 1 - rho, y);
            double weight = beta * (1 + settings.proximal());
            var v = work.set(beta / weight, relaxed, 1 / weight, z);
            if (settings.proximal() != 0) {
                v.add(1 - beta / weight, y);
            }
            var iterate = problem.proxIterate(u, r, v, 1 / weight, step);

            // z ← z + ϱβ(ρr + (1 − ρ)y − the new y)
            work.set(1, relaxed, -1, iterate.y());
            advance(iterate.y(), work.set(1, z, settings.stepLength() * beta, work), step);

            var report = Report.of(problem, iterate, 0, "ADM", beta, 0);
            changePenalty(penalties.next(iterate, 0, beta, settings.adaptive() ? balance.next(beta, iterate) : beta));
            return report;
        }
    }

    /** Moves y and z to the step's result, or to a correction or an extrapolation of it. */
    private void advance(Blocks nextY, Blocks nextZ, Workspace step) {
        if (settings.correction() > 0) {
            // Ye and Yuan's step length, Chen's (3.9).
            var changeY = step.plus(nextY, -1, y);
            var changeZ = step.plus(nextZ, -1, z);
            double length = beta * changeY.dot(changeY) + changeZ.dot(changeZ) / beta;
            double alpha = length > 0 ? settings.correction() * (1 + changeY.dot(changeZ) / length) : 1;
            y.add(alpha, changeY);
            z.add(alpha, changeZ);
        } else if (settings.memory() > 0) {
            // The step is a fixed-point map of (y, z/β).
            anderson.advance(y.followedBy(z.scale(1 / beta)), nextY.followedBy(nextZ.scale(1 / beta)));
            z.scale(beta);
        } else {
            y.set(1, nextY);
            z.set(1, nextZ);
        }
    }

    private void changePenalty(double next) {
        if (next != beta) {
            beta = next;
            anderson.reset();
        }
    }

    /** The method at a start, with its vectors and its factor in a workspace. */
    public AlternatingDirections(
            AdmSettings settings, Composite problem, Composite.Point start, boolean warm, Workspace space) {
        this(settings, OwnParts.NONE, problem, start, warm, space);
    }

    AlternatingDirections(
            AdmSettings settings,
            OwnParts parts,
            Composite problem,
            Composite.Point start,
            boolean warm,
            Workspace space) {
        this.settings = settings;
        this.problem = problem;
        beta = settings.penalty();
        penalties = parts.penalties();
        anderson = new Anderson(settings.memory(), space);
        u = space.copy(start.u());
        z = space.copy(start.z());
        r = problem.arguments(u, space);
        y = warm ? space.copy(r) : coldStart(problem, r, space);
        leastSquares = leastSquaresSolver(parts, space);
    }

    /** Zero, except in a box, where starting at a distant bound would throw the first step as far. */
    private static Blocks coldStart(Composite problem, Blocks r, Workspace space) {
        return Blocks.of(
                r.count(),
                i -> problem.function(i) instanceof Piecewise box && box.isIndicator()
                        ? space.vector(box.prox(r.get(i).toArray(), 1).point())
                        : space.zeros(r.get(i).size()));
    }

    private LinearOperator leastSquaresSolver(OwnParts parts, Workspace space) {
        var weights = Collections.nCopies(problem.blocks().size(), Weights.ONE);
        var gram = new Gram(problem.size(), problem.maps(), weights, settings.proximal());
        return switch (settings.linearStep()) {
            case CHOLESKY -> gram.choleskySolver(space);
            case CONJUGATE_GRADIENTS -> new InexactStep(gram, parts, this::penalty, () -> r.distance(y));
            case LINEARIZED -> {
                double bound = gram.eigenvalueBound(space.backend());
                yield (gradient, target) -> target.set(1 / bound, gradient);
            }
            case AUTOMATIC -> {
                var direct = gram.directSolver(space);
                yield direct != null ? direct : new InexactStep(gram, parts, this::penalty, () -> r.distance(y));
            }
        };
    }

    /** The current u and z, which the next step changes. */
    public Composite.Point point() {
        return new Composite.Point(u, z);
    }

    public double penalty() {
        return beta;
    }
}
