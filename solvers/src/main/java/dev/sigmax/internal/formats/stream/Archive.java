package dev.sigmax.internal.formats.stream;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipFile;
import org.apache.commons.io.IOUtils;

/** Opens a zip archive, once it is known to be whole and to expand no further than it says and the limit allows. */
public final class Archive {
    /** The encoding of names that are not marked as UTF-8, by the format's specification. */
    private static final Charset UNMARKED_NAMES = Charset.forName("IBM437");

    private Archive() {}

    /** Whether a file starts as an archive does, even an empty one. */
    static boolean hasSignature(Source source) throws IOException {
        return new String(source.head(4), StandardCharsets.ISO_8859_1).matches("PK(\3\4|\5\6)");
    }

    public static ZipFile open(Source source) throws IOException {
        var zip = new ZipFile(source.file().toFile(), UNMARKED_NAMES);
        try {
            long total = 0;
            for (var entry : Collections.list(zip.entries())) {
                total = Math.addExact(total, entry.getSize());
                Limits.requireExpansion(source, source.packedLength(), total);
            }
            for (var entry : Collections.list(zip.entries())) {
                try (var in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
                    if (IOUtils.skip(in, entry.getSize() + 1) != entry.getSize()
                            || in.getChecksum().getValue() != entry.getCrc()) {
                        throw source.fault(
                                "its part " + Source.quote(entry.getName()) + " is damaged: copy or save it again");
                    }
                }
            }
            return zip;
        } catch (IOException | RuntimeException e) {
            zip.close();
            throw e;
        }
    }
}
