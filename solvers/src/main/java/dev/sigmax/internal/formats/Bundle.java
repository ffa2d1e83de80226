package dev.sigmax.internal.formats;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.data.Matrix;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** A zip archive of one JSON document and the numbered arrays that it describes, which NumPy can open too. */
public record Bundle(String json, List<Matrix> arrays) {
    private static final String DOCUMENT = "contents.json";

    /** Reads an archive and decodes it. The decoder's faults, and those that it reports, name the file. */
    public static <T> T read(Path path, String kind, BiFunction<Bundle, Function<String, SigmaxException>, T> decoder) {
        return Source.read(path, Hints.NONE, source -> {
            String other = "it is no saved " + kind + ": give a file that write made from one";
            if (!Arrays.equals(source.head(2), new byte[] {'P', 'K'})) {
                throw source.fault(other);
            }
            try (var zip = Archive.open(source)) {
                var document = zip.getEntry(DOCUMENT);
                if (document == null) {
                    throw source.fault(other);
                }
                var arrays = new ArrayList<Matrix>();
                for (var entry = zip.getEntry(name(0)); entry != null; entry = zip.getEntry(name(arrays.size()))) {
                    try (var in = zip.getInputStream(entry)) {
                        arrays.add(
                                new Npy(source, in, entry.getSize()).matrices().get(0));
                    }
                }
                try (var in = zip.getInputStream(document)) {
                    return decoder.apply(
                            new Bundle(new String(in.readAllBytes(), StandardCharsets.UTF_8), arrays), source::fault);
                }
            }
        });
    }

    private static String name(int index) {
        return index + ".npy";
    }

    /** Writes the archive to a file that must have this extension. */
    public void write(Path path, String kind, String extension) {
        if (!Source.extension(path).equals(extension)) {
            throw Writers.unknown(path, "a " + kind, "." + extension);
        }
        Writers.replace(path, out -> {
            try (var zip = new ZipOutputStream(out)) {
                zip.setLevel(Deflater.BEST_SPEED);
                zip.putNextEntry(new ZipEntry(DOCUMENT));
                zip.write(json.getBytes(StandardCharsets.UTF_8));
                for (int k = 0; k < arrays.size(); k++) {
                    zip.putNextEntry(new ZipEntry(name(k)));
                    Npy.write(List.of(arrays.get(k)), false, zip);
                }
            }
        });
    }
}
