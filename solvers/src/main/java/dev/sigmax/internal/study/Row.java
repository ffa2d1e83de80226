package dev.sigmax.internal.study;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Status;
import dev.sigmax.base.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A run as text by column: those of {@code results.csv}, and what decides whether the run is still good. */
public final class Row {
    static final List<String> COUNTS =
            List.of("iterations", "decompositions", "factorizations", "map_products", "newton_steps", "krylov_steps");
    static final List<String> TIMES =
            List.of("seconds", "decomposition_seconds", "factorization_seconds", "product_seconds");
    static final List<String> FIGURES =
            List.of("objective", "lower_bound", "upper_bound", "gap", "primal_residual", "dual_residual", "tolerance");
    public static final List<String> MACHINE = List.of("sigmax", "java", "system", "processor", "blas", "threads");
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
    static final String MODEL_FINGERPRINT = "model_fingerprint";

    static final String METHOD_FINGERPRINT = "method_fingerprint";

    /** The files that the method and the measures read, as {@link InputFiles} lists them. */
    static final String INPUT_FILES = "input_files";

    /** Which of its model's instances the run was made on. A run of format 1 has none, and is of the first. */
    static final String INSTANCE = "model_instance";

    private static final List<String> IDENTITY = List.of(MODEL_FINGERPRINT, METHOD_FINGERPRINT, INPUT_FILES, INSTANCE);

    private final Map<String, String> cells;
    private final Evidence evidence;

    Row(Map<String, String> cells) {
        this(cells, Evidence.NONE);
    }

    private Row(Map<String, String> cells, Evidence evidence) {
        this.cells = Map.copyOf(cells);
        this.evidence = evidence;
    }

    public static boolean isReserved(String name) {
        return COLUMNS.contains(name) || IDENTITY.contains(name);
    }

    Map<String, String> cells() {
        return cells;
    }

    /** The names of the user's own columns. */
    List<String> measures() {
        return cells.keySet().stream().filter(name -> !isReserved(name)).toList();
    }

    public Row with(Map<String, ?> changes) {
        var changed = new HashMap<>(cells);
        changes.forEach((column, value) -> changed.put(column, value.toString()));
        return new Row(changed, evidence);
    }

    Row with(Evidence other) {
        return new Row(cells, other);
    }

    public Evidence evidence() {
        return evidence;
    }

    public int instance() {
        return Integer.parseInt(cells.getOrDefault(INSTANCE, "1"));
    }

    public String text(String column) {
        return cells.getOrDefault(column, "");
    }

    public String model() {
        return text("model");
    }

    public String method() {
        return text("method");
    }

    public int repeat() {
        return (int) get("repeat");
    }

    public Status status() {
        return Status.valueOf(text("status"));
    }

    public boolean solved() {
        return switch (status()) {
            case OPTIMAL, STATIONARY, INFEASIBLE, UNBOUNDED -> true;
            default -> false;
        };
    }

    public double seconds() {
        return get("seconds");
    }

    public String note() {
        return text("note");
    }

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
                || IDENTITY.contains(column)
                || List.of("model", "method", "status", "note").contains(column);
    }

    @Override
    public String toString() {
        return model() + (instance() > 1 ? ", instance " + instance() : "") + ", " + method() + ", repeat " + repeat()
                + ": " + status() + " in " + Words.number(seconds(), 3) + " s";
    }
}
