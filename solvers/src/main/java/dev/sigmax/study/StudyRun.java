package dev.sigmax.study;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Status;
import dev.sigmax.internal.study.Row;
import dev.sigmax.solve.Convergence;
import dev.sigmax.solve.Effort;
import dev.sigmax.solve.Iteration;
import dev.sigmax.solve.Solution;
import java.util.List;

/** One timed run of one method on one model: a row of {@code results.csv}. */
public final class StudyRun {
    private final Row row;

    StudyRun(Row row) {
        this.row = row;
    }

    /** The model's name. */
    public String model() {
        return row.model();
    }

    /** The method's name in this study. */
    public String method() {
        return row.method();
    }

    /** Which repeat this is, from 1. */
    public int repeat() {
        return row.repeat();
    }

    /** Which of its model's instances it was made on, from 1. */
    public int instance() {
        return row.instance();
    }

    /** How the solve ended. It is {@code FAILED} also if the model could not be built, or the method refused it. */
    public Status status() {
        return row.status();
    }

    /** Whether the scorer accepted the answer: optimal, stationary, or proved infeasible or unbounded. */
    public boolean solved() {
        return row.solved();
    }

    /** The objective at the returned point, or NaN if there is none. */
    public double objective() {
        return get("objective");
    }

    /** The number of outer iterations. */
    public int iterations() {
        return (int) get("iterations");
    }

    /** The time of the solve, with its set-up and certificate but without building the model. */
    public double seconds() {
        return get("seconds");
    }

    /** Counts of decompositions and steps, and where the time went. */
    public Effort effort() {
        return new Effort(
                (long) get("decompositions"),
                (long) get("factorizations"),
                (long) get("map_products"),
                (long) get("newton_steps"),
                (long) get("krylov_steps"),
                get("decomposition_seconds"),
                get("factorization_seconds"),
                get("product_seconds"));
    }

    /** Its history, with warm-up steps and tracked columns. A long one is thinned to about 400 records, ends included. */
    public List<Iteration> history() {
        return row.evidence().history().stream().map(Convergence.Placed::step).toList();
    }

    /** Its solution, without the model, if the study was told to {@link Study#keepSolutions}. */
    public Solution solution() {
        var solution = row.evidence().solution();
        if (solution == null) {
            throw new SigmaxException("There is no solution of " + method() + " on " + model() + ": "
                    + (status() == Status.FAILED
                            ? "the run failed. " + note()
                            : "add .keepSolutions() to the study, and run it again."));
        }
        return solution;
    }

    /** The solve's warnings, or why it failed. */
    public String note() {
        return row.note();
    }

    /** A number by its column in {@code results.csv}, such as "lower_bound", "gap" or a measure of your own. */
    public double get(String column) {
        return row.get(column);
    }

    @Override
    public String toString() {
        return row.toString();
    }
}
