package dev.sigmax.internal.problem;

/** What a ready-made model knows about making a point feasible. It only proposes: the scorer checks the result. */
public interface Repairs {
    Repairs NONE = new Repairs() {};

    /** A point near x that is more likely to be feasible. */
    default double[][] primal(double[][] x) {
        return x;
    }

    /** Multipliers near z, one vector for each term of the form, that are more likely to be feasible. */
    default double[][] dual(Form form, double[][] z) {
        return z;
    }
}
