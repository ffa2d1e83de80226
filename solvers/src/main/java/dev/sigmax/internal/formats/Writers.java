package dev.sigmax.internal.formats;

import dev.sigmax.base.AtomicFiles;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.data.Matrix;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;

/** Chooses the writer for a file by its extension, and replaces the file atomically. */
public final class Writers {
    @FunctionalInterface
    private interface Text {
        void writeTo(Writer out) throws IOException;
    }

    private Writers() {}

    /** Writes a matrix. */
    public static void matrix(Matrix a, Path path) {
        replace(
                path,
                switch (Source.extension(path)) {
                    case "csv" -> text(out -> TableWriter.write(a, ',', path, out));
                    case "tsv", "tab", "txt" -> text(out -> TableWriter.write(a, '\t', path, out));
                    case "npy" -> out -> Npy.write(List.of(a), false, out);
                    case "mat" -> out -> MatFiles.write(List.of(a), false, out);
                    case "mtx", "mm" -> text(out -> MatrixMarket.write(a, out));
                    default -> throw unknown(path, "a matrix", ".csv, .tsv, .txt, .xlsx, .npy, .npz, .mat or .mtx");
                });
    }

    /** Writes a semidefinite program. */
    public static void sdpa(Sdpa program, Path path) {
        if (!Set.of("dat-s", "sdpa").contains(Source.extension(path))) {
            throw unknown(path, "a semidefinite program", ".dat-s");
        }
        replace(path, text(program::write));
    }

    private static SigmaxException unknown(Path path, String what, String extensions) {
        return new SigmaxException("Cannot write " + what + " to " + path + ": end the name in " + extensions + ".");
    }

    private static AtomicFiles.Content text(Text text) {
        return out -> {
            var writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
            text.writeTo(writer);
            writer.flush();
        };
    }

    private static void replace(Path path, AtomicFiles.Content content) {
        if (!path.toString().toLowerCase(Locale.ROOT).endsWith(".gz")) {
            AtomicFiles.write(path, content);
            return;
        }
        AtomicFiles.write(path, out -> {
            try (var packed = new Packer(out)) {
                content.writeTo(packed);
            }
        });
    }

    /** Gzip at its fastest level, whose output also stays within the limit on expansion, even for zeros. */
    private static final class Packer extends GZIPOutputStream {
        Packer(OutputStream out) throws IOException {
            super(out, 1 << 16);
            def.setLevel(Deflater.BEST_SPEED);
        }
    }
}
