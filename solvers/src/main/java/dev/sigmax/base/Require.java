package dev.sigmax.base;

/** Checks of numbers that users pass, each with a message that names the option. */
@Internal
public final class Require {
    private Require() {}

    /** Returns the value if the test holds, and else says what it must be. */
    public static double that(boolean holds, String name, double value, String demand) {
        if (!holds) {
            throw new SigmaxException(name + " is " + Words.number(value) + " but must be " + demand + ".");
        }
        return value;
    }

    public static double positive(String name, double value) {
        return that(value > 0 && value < Double.POSITIVE_INFINITY, name, value, "a positive number");
    }

    public static double nonnegative(String name, double value) {
        return that(value >= 0 && value < Double.POSITIVE_INFINITY, name, value, "zero or a positive number");
    }

    public static double finite(String name, double value) {
        return that(Double.isFinite(value), name, value, "a finite number");
    }

    /** Strictly between two ends. */
    public static double between(String name, double value, double low, double high) {
        return that(
                value > low && value < high,
                name,
                value,
                "between " + Words.number(low) + " and " + Words.number(high));
    }

    public static int atLeast(String name, int value, int least) {
        return (int) that(value >= least, name, value, "at least " + least);
    }
}
