package dev.sigmax.internal.formats.stream;

import dev.sigmax.base.AtomicFiles;
import dev.sigmax.base.SigmaxException;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;

/** Replaces a file in one step, and gzips it if its name ends in ".gz". */
public final class Destination {
    /** What goes into a text file. */
    @FunctionalInterface
    public interface Text {
        void writeTo(Writer out) throws IOException;
    }

    private Destination() {}

    /** Text as the bytes of UTF-8. */
    public static AtomicFiles.Content text(Text text) {
        return out -> {
            try (var writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8))) {
                text.writeTo(writer);
            }
        };
    }

    public static void replace(Path path, AtomicFiles.Content content) {
        if (!path.toString().toLowerCase(Locale.ROOT).endsWith(".gz")) {
            AtomicFiles.write(path, content);
            return;
        }
        AtomicFiles.write(path, out -> {
            try (var packed = new FastGzip(out)) {
                content.writeTo(packed);
            }
        });
    }

    /** Refuses a name whose extension does not suit {@code what} is written. */
    public static SigmaxException wrongExtension(Path path, String what, String extensions) {
        return new SigmaxException("Cannot write " + what + " to " + path + ": end the name in " + extensions + ".");
    }

    /** Gzip at its fastest level, whose output also stays within the limit on expansion, even for zeros. */
    private static final class FastGzip extends GZIPOutputStream {
        FastGzip(OutputStream out) throws IOException {
            super(out, 1 << 16);
            def.setLevel(Deflater.BEST_SPEED);
        }
    }
}
