package dev.sigmax.internal.formats.conic;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.internal.formats.stream.Lines;
import dev.sigmax.internal.formats.stream.Source;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.problem.Footprint;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The lines of a CBF file that carry data, as words, with errors that name the line and its section. */
final class CbfLines {
    private final Source source;
    private final Lines lines;
    private List<String> words = List.of();
    private String section = "";

    CbfLines(Source source, Lines lines) {
        this.source = source;
        this.lines = lines;
    }

    private boolean advance() throws IOException {
        for (String line = lines.next(); line != null; line = lines.next()) {
            int comment = line.indexOf('#');
            words = Lines.words(comment < 0 ? line : line.substring(0, comment), "");
            if (!words.isEmpty()) {
                return true;
            }
        }
        return false;
    }

    /** The line that opens the next section, or null after the last. */
    @Nullable
    String nextSection() throws IOException {
        if (!advance()) {
            return null;
        }
        section = String.join(" ", words);
        return section;
    }

    /** Moves to the section's next line, which must have one word for each of the fields. */
    void expect(String... fields) throws IOException {
        if (!advance()) {
            throw source.fault(
                    "line " + lines.number(),
                    "the file ends inside " + section + ", so it was cut short: copy or save it again");
        }
        if (words.size() != fields.length) {
            throw fault(Source.quote(String.join(" ", words)) + " does not fit " + section + ", which needs a line \""
                    + String.join(" ", fields) + "\" here: correct it, or the section's count");
        }
    }

    String word(int place) {
        return words.get(place);
    }

    int whole(int place, String what, int least, int most) {
        if (most < least) {
            throw fault(section + " gives " + what + ", but the file declares none: declare it in an earlier section");
        }
        return (int) lines.whole(words.get(place), what + " in " + section, least, most);
    }

    double real(int place) {
        return Sdpa.finite(lines, words.get(place));
    }

    /** Refuses a size that cannot fit in memory, at the line that shows it. */
    void requireMemory(Shape shape) {
        try {
            Footprint.require(shape);
        } catch (SigmaxException e) {
            throw source.fault(
                    "by line " + lines.number() + " it declares more than fits in memory: "
                            + "check its sizes, or raise SIGMAX_MEMORY",
                    e);
        }
    }

    int number() {
        return lines.number();
    }

    SigmaxException fault(String problem) {
        return lines.fault(problem);
    }

    SigmaxException fault(int line, String problem) {
        return source.fault("line " + line, problem);
    }
}
