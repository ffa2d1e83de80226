package dev.sigmax.internal.methods;

import dev.sigmax.internal.linalg.Vectors;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Limited-memory BFGS on a composite whose blocks all have gradients. Its weak Wolfe line search, by bisection, also
 * copes with the kinks of a rank-constrained dual.
 */
final class QuasiNewton implements Stepper {
    static final String NAME = "Dual-BFGS";

    private static final int MEMORY = 20;
    private static final int MOST_TRIALS = 25;

    private record Pair(double[] step, double[] change, double product) {}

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
        Envelope next;
        if (current == null) {
            var start = run.startOn(problem);
            next = new Envelope.Setting(problem, start.z(), 1).at(start.u());
        } else {
            next = search(current, direction(current.iterate().gradient()));
        }
        current = next != null ? next : current;
        return next == null ? null : Report.of(problem, next.iterate(), 0, NAME, 0, 0);
    }

    /** The two-loop recursion. */
    private double[] direction(double[] gradient) {
        var direction = Vectors.times(-1, gradient);
        var weights = new ArrayDeque<Double>();
        for (var pair : pairs) {
            weights.push(Vectors.dot(pair.step(), direction) / pair.product());
            Vectors.addTo(direction, -weights.getFirst(), pair.change());
        }
        var newest = pairs.peekFirst();
        var scaled = Vectors.times(
                newest == null ? 1 : newest.product() / Vectors.dot(newest.change(), newest.change()), direction);
        pairs.descendingIterator()
                .forEachRemaining(pair -> Vectors.addTo(
                        scaled, weights.pop() - Vectors.dot(pair.change(), scaled) / pair.product(), pair.step()));
        return scaled;
    }

    private @Nullable Envelope search(Envelope from, double[] direction) {
        var images = problem.images(direction);
        double slope = from.slope(direction, images);
        double low = 0;
        double high = Double.POSITIVE_INFINITY;
        double t = 1;
        for (int trial = 0; trial < MOST_TRIALS && slope < 0 && !run.stopped().getAsBoolean(); trial++) {
            var to = from.moved(t, direction, images);
            if (!(to.value() <= from.value() + 1e-4 * t * slope)) {
                high = t;
            } else if (to.slope(direction, images) < 0.9 * slope) {
                low = t;
            } else {
                var step = Vectors.times(t, direction);
                var change =
                        Vectors.minus(to.iterate().gradient(), from.iterate().gradient());
                pairs.addFirst(new Pair(step, change, Vectors.dot(step, change)));
                if (pairs.size() > MEMORY) {
                    pairs.removeLast();
                }
                return to;
            }
            t = high < Double.POSITIVE_INFINITY ? (low + high) / 2 : 4 * t;
        }
        return null;
    }
}
