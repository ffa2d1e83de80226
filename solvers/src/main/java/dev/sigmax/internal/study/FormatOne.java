package dev.sigmax.internal.study;

import dev.sigmax.internal.fingerprint.Fingerprint;
import dev.sigmax.solve.Method;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds the run of format 1 that stands for a planned one. Its fingerprints hashed the inside of the Sigmax that wrote
 * it, so only its names, its seed, its measures and the limits that its figures show can be compared.
 */
final class FormatOne {
    private static final double USUAL_TOLERANCE = 1e-6;

    /** A solve that its time limit ended has taken at least this share of it. */
    private static final double NEARLY = 0.9;

    private FormatOne() {}

    /**
     * The newest run that fits, unless these settings have a run of format 2: that one is newer, and can be checked.
     *
     * @param planned the run without its figures
     */
    static @Nullable Row match(RunStore store, Row planned, Method method) {
        Predicate<Row> fits = run -> run.cells().keySet().containsAll(planned.measures()) && keepsLimits(run, method);
        var old = store.findFormatOne(planned).stream()
                .filter(run -> !run.text(Row.MODEL_FINGERPRINT).startsWith(RunExecutor.UNBUILT))
                .filter(fits)
                .findFirst();
        return old.isEmpty() || store.find(planned).stream().anyMatch(fits) ? null : old.get();
    }

    private static boolean keepsLimits(Row run, Method method) {
        double tolerance = run.get("tolerance");
        double iterations = option(method, "maxIterations", Double.NaN);
        double seconds = option(method, "timeLimit", Double.POSITIVE_INFINITY);
        boolean ended = switch (run.status()) {
            case ITERATION_LIMIT -> Double.isNaN(iterations) || run.get("iterations") == iterations;
            case TIME_LIMIT -> run.seconds() >= NEARLY * seconds;
            default -> !(run.get("iterations") > iterations);
        };
        return ended
                && (Double.isNaN(tolerance)
                        || Math.abs(tolerance / option(method, "tolerance", USUAL_TOLERANCE) - 1)
                                < Fingerprint.ROUNDING);
    }

    /** A method describes itself as "ADM (maxIterations 3, tolerance 1e-8)". */
    private static double option(Method method, String name, double usual) {
        var value =
                Pattern.compile("[( ]" + name + " (\\d[\\d.]*(?:e-?\\d+)?)[,)]").matcher(method.toString());
        return value.find() ? Double.parseDouble(value.group(1)) : usual;
    }
}
