package dev.sigmax.internal.functions;

import java.util.function.DoublePredicate;

/** Bisection on the order of the floating-point numbers, which finds every digit in 64 steps at any magnitude. */
final class Bisection {
    private Bisection() {}

    /** The last number before {@code high} for which a test holds that is taken to hold at {@code low} and changes once. */
    static double last(double low, double high, DoublePredicate holds) {
        long yes = rank(low);
        long no = rank(high);
        while (yes + 1 < no) {
            // The mean of the two, formed so that it cannot overflow.
            long middle = (yes & no) + ((yes ^ no) >> 1);
            if (holds.test(number(middle))) {
                yes = middle;
            } else {
                no = middle;
            }
        }
        return number(yes);
    }

    /** The number halfway between two others in their order. */
    static double middle(double low, double high) {
        long a = rank(low);
        long b = rank(high);
        return number((a & b) + ((a ^ b) >> 1));
    }

    private static long rank(double x) {
        long bits = Double.doubleToLongBits(Math.abs(x));
        return x < 0 ? -bits : bits;
    }

    private static double number(long rank) {
        return rank < 0 ? -Double.longBitsToDouble(-rank) : Double.longBitsToDouble(rank);
    }
}
