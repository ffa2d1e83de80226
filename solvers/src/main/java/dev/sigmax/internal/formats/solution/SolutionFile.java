package dev.sigmax.internal.formats.solution;

import dev.sigmax.base.Status;
import dev.sigmax.internal.formats.stream.Destination;
import dev.sigmax.internal.formats.stream.Options;
import dev.sigmax.internal.formats.stream.Source;
import dev.sigmax.solve.SolutionData;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;

/**
 * A solution on disk: a zip archive of one JSON document and the numbered {@code .npy} arrays that it refers to.
 *
 * <p>The keys are spelled out in {@link SolutionWriter} and {@link SolutionReader}, so no rename in Java changes them.
 * To change the schema, raise {@link #VERSION}, write the new keys, and let the reader branch on the file's version.
 */
public final class SolutionFile {
    static final String FORMAT = "sigmax-solution";

    /** The version that is written. Every one from 1 up to it is read. */
    static final int VERSION = 2;

    static final String DOCUMENT = "contents.json";

    /** The word that stands for each status in a file. */
    static final Map<Status, String> STATUSES = Map.of(
            Status.OPTIMAL, "OPTIMAL",
            Status.STATIONARY, "STATIONARY",
            Status.FEASIBLE, "FEASIBLE",
            Status.INFEASIBLE, "INFEASIBLE",
            Status.UNBOUNDED, "UNBOUNDED",
            Status.ITERATION_LIMIT, "ITERATION_LIMIT",
            Status.TIME_LIMIT, "TIME_LIMIT",
            Status.STALLED, "STALLED",
            Status.INTERRUPTED, "INTERRUPTED",
            Status.FAILED, "FAILED");

    private SolutionFile() {}

    static String arrayName(int number) {
        return number + ".npy";
    }

    public static void write(SolutionData data, Path path) {
        if (!Source.extension(path).equals("solution")) {
            throw Destination.wrongExtension(path, "a solution", ".solution");
        }
        Destination.replace(path, out -> SolutionWriter.write(data, out));
    }

    /** Writes the same bytes to a stream. */
    public static void write(SolutionData data, OutputStream out) throws IOException {
        SolutionWriter.write(data, out);
    }

    public static SolutionData read(Path path) {
        return Source.read(path, Options.NONE, SolutionReader::read);
    }
}
