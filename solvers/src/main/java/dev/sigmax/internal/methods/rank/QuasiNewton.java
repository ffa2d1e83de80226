package dev.sigmax.internal.methods.rank;

import dev.sigmax.internal.linalg.Flat;
import dev.sigmax.internal.linalg.Workspace;
import dev.sigmax.internal.methods.Composite;
import dev.sigmax.internal.methods.Report;
import dev.sigmax.internal.methods.Run;
import dev.sigmax.internal.methods.Stepper;
import dev.sigmax.internal.methods.alm.Envelope;
import dev.sigmax.internal.methods.alm.Subproblem;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Limited-memory BFGS on a composite whose blocks all have gradients. Its weak Wolfe line search, by bisection, also
 * copes with the kinks of a rank-constrained dual.
 */
final class QuasiNewton implements Stepper {
    static final String NAME = "Dual-BFGS";

    /** The pairs that are kept. Beside a decomposition they cost nothing. */
    private static final int MEMORY = 20;

    /** At a kink the bisection may never end, and each trial is a decomposition. */
    private static final int MOST_TRIALS = 25;

    /** The usual constants of Wolfe's two conditions for a quasi-Newton method. */
    private static final double SUFFICIENT_DECREASE = 1e-4;

    private static final double CURVATURE = 0.9;

    /** A step that is too short grows by this factor, until one is too long. */
    private static final double EXPANSION = 4;

    /** A step and the change in the gradient along it, in a workspace of their own. */
    private record Pair(Flat step, Flat change, double product) {}

    private final Composite problem;
    private final Run run;
    private final Deque<Pair> pairs = new ArrayDeque<>();
    private @Nullable Envelope current;

    QuasiNewton(Composite problem, Run run) {
        this.problem = problem;
        this.run = run;
    }

    @Override
    public @Nullable Report next() {
        var previous = current;
        Envelope next;
        if (previous == null) {
            var start = run.startOn(problem);
            next = Subproblem.of(problem, start.z(), 1, run.space()).at(start.u());
        } else {
            try (var scratch = run.space().nested()) {
                next = search(previous, direction(previous.iterate().gradient(), scratch));
            }
            if (next == null) {
                return null;
            }
            previous.close();
        }
        current = next;
        return Report.of(problem, next.iterate(), 0, NAME, 0, 0);
    }

    /** The two-loop recursion. */
    private Flat direction(Flat gradient, Workspace space) {
        var direction = space.times(-1, gradient);
        var weights = new ArrayDeque<Double>();
        for (var pair : pairs) {
            weights.push(pair.step().dot(direction) / pair.product());
            direction.add(-weights.getFirst(), pair.change());
        }
        var newest = pairs.peekFirst();
        direction.scale(newest == null ? 1 : newest.product() / newest.change().dot(newest.change()));
        pairs.descendingIterator()
                .forEachRemaining(pair ->
                        direction.add(weights.pop() - pair.change().dot(direction) / pair.product(), pair.step()));
        return direction;
    }

    private @Nullable Envelope search(Envelope from, Flat direction) {
        var images = problem.images(direction, direction.workspace());
        double slope = from.slope(direction, images);
        double low = 0;
        double high = Double.POSITIVE_INFINITY;
        double t = 1;
        for (int trial = 0; trial < MOST_TRIALS && slope < 0 && !run.stopped().getAsBoolean(); trial++) {
            var to = from.moved(t, direction, images);
            if (!(to.value() <= from.value() + SUFFICIENT_DECREASE * t * slope)) {
                high = t;
            } else if (to.slope(direction, images) < CURVATURE * slope) {
                low = t;
            } else {
                var own = run.space().nested();
                remember(
                        own.times(t, direction),
                        own.plus(to.iterate().gradient(), -1, from.iterate().gradient()));
                return to;
            }
            to.close();
            t = high < Double.POSITIVE_INFINITY ? (low + high) / 2 : EXPANSION * t;
        }
        return null;
    }

    private void remember(Flat step, Flat change) {
        pairs.addFirst(new Pair(step, change, step.dot(change)));
        if (pairs.size() > MEMORY) {
            pairs.removeLast().step().workspace().close();
        }
    }
}
