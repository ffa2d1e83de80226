package dev.sigmax.internal.methods.smoothing;

import dev.sigmax.internal.methods.Report;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/** An optimality equation G(ε, w) = 0, smooth for ε &gt; 0, with the current iterate of its solve. */
interface SmoothedEquation {
    /** The equation at one point (ε, w). It owns its decompositions until it is closed. */
    interface Point extends AutoCloseable {
        double epsilon();

        /** φ = ε² + ‖G‖². */
        double merit();

        /** Solves for the Newton direction that also changes ε as given, and returns the points along it. */
        DoubleFunction<Point> newton(double epsilonChange);

        /** Makes this the current iterate, and reports on it. */
        Report accept();

        @Override
        void close();
    }

    /** Runs the first-order steps that are still due before the first Newton step. Null if there are none. */
    default @Nullable Report warmUp() {
        return null;
    }

    Point current();

    /** ε̂. */
    double firstEpsilon();

    /** The share of ε below which one step may not aim, or 0 for no such safeguard. */
    double floor();

    /** Changes the equation so that the solve can go on from the current iterate. Null if it cannot. */
    default @Nullable Report afterFailedStep() {
        return null;
    }
}
