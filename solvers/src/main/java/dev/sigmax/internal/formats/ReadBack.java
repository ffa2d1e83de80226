package dev.sigmax.internal.formats;

import dev.sigmax.base.AtomicFiles;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Watcher;
import dev.sigmax.data.Graph;
import dev.sigmax.data.Labels;
import dev.sigmax.data.Matrix;
import dev.sigmax.internal.formats.stream.Destination;
import dev.sigmax.internal.formats.stream.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Writes a table or a graph only if reading gives it back. The readers of these formats guess, so this is what keeps a
 * rare combination of labels from coming back as something else.
 */
final class ReadBack {
    /** Beyond this many entries or edges, reading would take noticeably long, and guesses have ample evidence. */
    static final long MOST_ENTRIES = 250_000;

    private ReadBack() {}

    /** Replaces a file with this content, if a draft of it passes the test. {@code instead} names safer formats. */
    static void write(Path path, AtomicFiles.Content content, Predicate<Path> comesBack, String instead) {
        try {
            var draft = Files.createTempFile("sigmax-", "." + Source.extension(path));
            try {
                try (var out = Files.newOutputStream(draft)) {
                    content.writeTo(out);
                }
                String problem = Watcher.quietly(() -> problem(draft, comesBack));
                if (!problem.isEmpty()) {
                    throw new SigmaxException("Cannot write " + path + ", since it would not read back the same"
                            + problem.replace(draft.toString(), "it") + " Change the labels, or use " + instead + ".");
                }
                Destination.replace(path, out -> Files.copy(draft, out));
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw new SigmaxException(
                    "Cannot write " + path + ", since no draft can be made (" + e.getMessage()
                            + "): make room in the folder for temporary files.",
                    e);
        }
    }

    private static String problem(Path draft, Predicate<Path> comesBack) {
        try {
            return comesBack.test(draft) ? "" : ".";
        } catch (SigmaxException e) {
            return ". " + e.getMessage();
        }
    }

    static boolean same(Matrix a, Matrix b) {
        return a.rowLabels().equals(b.rowLabels())
                && a.columnLabels().equals(b.columnLabels())
                && Arrays.deepEquals(a.toArray(), b.toArray());
    }

    /** Whether two graphs have the same nodes by name, and the same edges in the same order, with the same values. */
    static boolean same(Graph a, Graph b) {
        return a.nodeCount() == b.nodeCount()
                && names(a).equals(names(b))
                && a.edgeLabels().equals(b.edgeLabels())
                && a.edgeColumns().stream()
                        .allMatch(name -> b.edgeColumns().contains(name)
                                ? same(a.edgeValues(name), b.edgeValues(name))
                                : IntStream.range(0, a.edgeCount())
                                        .mapToDouble(a.edgeValues(name)::get)
                                        .allMatch(Double::isNaN));
    }

    private static Set<String> names(Graph graph) {
        return IntStream.range(0, graph.nodeCount())
                .mapToObj(i -> Labels.name(graph.names(), i))
                .collect(Collectors.toSet());
    }
}
