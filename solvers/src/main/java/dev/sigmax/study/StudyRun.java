package dev.sigmax.study;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Status;
import dev.sigmax.base.Words;
import dev.sigmax.solve.Effort;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One timed run of one method on one model: a row of {@code results.csv}. */
public final class StudyRun {
    static final List<String> COUNTS =
            List.of("iterations", "decompositions", "factorizations", "map_products", "newton_steps", "krylov_steps");
    static final List<String> TIMES =
            List.of("seconds", "decomposition_seconds", "factorization_seconds", "product_seconds");
    static final List<String> FIGURES =
            List.of("objective", "lower_bound", "upper_bound", "gap", "primal_residual", "dual_residual", "tolerance");
    static final List<String> MACHINE = List.of("sigmax", "java", "system", "processor", "blas", "threads");
    static final List<String> COLUMNS = Stream.of(
                    List.of("model", "method", "repeat", "status"),
                    FIGURES,
                    COUNTS,
                    TIMES,
                    List.of("size", "seed", "note"),
                    MACHINE)
            .flatMap(List::stream)
            .toList();

    /** What is stored besides the columns: the fingerprints of the model and of the method. */
    static final String MODEL_PRINT = "model_fingerprint";

    static final String METHOD_PRINT = "method_fingerprint";

    private final Map<String, String> cells;

    StudyRun(Map<String, String> cells) {
        this.cells = Map.copyOf(cells);
    }

    static boolean isReserved(String name) {
        return COLUMNS.contains(name) || name.equals(MODEL_PRINT) || name.equals(METHOD_PRINT);
    }

    Map<String, String> cells() {
        return cells;
    }

    StudyRun with(Map<String, ?> changes) {
        var changed = new HashMap<>(cells);
        changes.forEach((column, value) -> changed.put(column, value.toString()));
        return new StudyRun(changed);
    }

    String text(String column) {
        return cells.getOrDefault(column, "");
    }

    /** The model's name. */
    public String model() {
        return text("model");
    }

    /** The method's name in this study. */
    public String method() {
        return text("method");
    }

    /** Which repeat this is, from 1. */
    public int repeat() {
        return (int) get("repeat");
    }

    /** How the solve ended. It is {@code FAILED} also if the model could not be built, or the method refused it. */
    public Status status() {
        return Status.valueOf(text("status"));
    }

    /** Whether the scorer accepted the answer: optimal, stationary, or proved infeasible or unbounded. */
    public boolean solved() {
        return switch (status()) {
            case OPTIMAL, STATIONARY, INFEASIBLE, UNBOUNDED -> true;
            default -> false;
        };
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

    /** The solve's warnings, or why it failed. */
    public String note() {
        return text("note");
    }

    /** A number by its column in {@code results.csv}, such as "lower_bound", "gap" or a measure of your own. */
    public double get(String column) {
        if (!cells.containsKey(column) || isText(column)) {
            var names = cells.keySet().stream().filter(name -> !isText(name)).sorted();
            throw new SigmaxException("The results have no numbers called \"" + column + "\": the choices are "
                    + String.join(", ", names.toList()) + ".");
        }
        return text(column).isEmpty() ? Double.NaN : Double.parseDouble(text(column));
    }

    static boolean isText(String column) {
        return MACHINE.contains(column)
                || List.of("model", "method", "status", "note", MODEL_PRINT, METHOD_PRINT)
                        .contains(column);
    }

    @Override
    public String toString() {
        return model() + ", " + method() + ", repeat " + repeat() + ": " + status() + " in "
                + Words.number(seconds(), 3) + " s";
    }
}
