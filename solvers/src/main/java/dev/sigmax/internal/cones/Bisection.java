package dev.sigmax.internal.cones;

import java.util.function.DoublePredicate;

/** Finds a step's limit in a cone that has only a test of membership. */
final class Bisection {
    /** The limit is found to about one part in 2⁹. */
    private static final int HALVINGS = 9;

    private static final double SHORTEST = 1e-12;

    private Bisection() {}

    /** A step up to the cap that passes the test, and is close to the longest that does. */
    static double longest(DoublePredicate inside, double cap) {
        double high = cap;
        double low = cap;
        while (low > SHORTEST && !inside.test(low)) {
            high = low;
            low /= 2;
        }
        for (int k = 0; k < HALVINGS && low < high; k++) {
            double middle = (low + high) / 2;
            if (inside.test(middle)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
