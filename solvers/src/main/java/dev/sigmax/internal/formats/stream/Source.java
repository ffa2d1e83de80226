package dev.sigmax.internal.formats.stream;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Watcher;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import org.apache.commons.io.input.BoundedInputStream;
import org.jspecify.annotations.Nullable;

/** A file that is being read, gzipped or not, with the user's options and the account of its reading. */
public final class Source {
    /** The first bytes of a file, by which its format is recognized. */
    public static final int SIGNATURE_BYTES = 2048;

    private static final int BUFFER_BYTES = 1 << 16;
    private static final int QUOTED_CHARACTERS = 60;
    private static final byte[] GZIP_MAGIC = {0x1f, (byte) 0x8b};

    /** Work on a file that can fail as files do. */
    @FunctionalInterface
    public interface Reading<T> {
        T from(Source source) throws IOException;
    }

    private final Path path;

    /** What messages call the file, and the name whose extension tells its format. */
    private final String title;

    private final String fileName;
    private final Options options;
    private final Account account;
    private boolean gzipped;
    private long length;
    private @Nullable Path unpacked;

    private Source(Path path, String title, String fileName, Options options, Account account) {
        this.path = path;
        this.title = title;
        this.fileName = fileName;
        this.options = options;
        this.account = account;
    }

    /** Reads a file. Whatever goes wrong, in a library too, comes out as a message that names the file. */
    public static <T> T read(Path path, Options options, Reading<T> reading) {
        Watcher.CURRENT.get().reading(path);
        var origin = DownloadCache.originOf(path);
        var account = new Account();
        account.add(origin == null ? "" : "downloaded on " + origin.date());
        return guarded(
                origin == null
                        ? new Source(path, path.toString(), String.valueOf(path.getFileName()), options, account)
                        : new Source(path, origin.address(), origin.fileName(), options, account),
                source -> ZippedFile.isWrapper(source) ? ZippedFile.read(source, reading) : reading.from(source));
    }

    /** Reads a copy of a file that this one holds. */
    <T> T readPart(Path copy, String name, Options partOptions, Reading<T> reading) {
        return guarded(new Source(copy, quote(name) + " in " + title, name, partOptions, account), reading);
    }

    private static <T> T guarded(Source source, Reading<T> reading) {
        try {
            try {
                source.measure();
                return reading.from(source);
            } finally {
                if (source.unpacked != null) {
                    Files.deleteIfExists(source.unpacked);
                }
            }
        } catch (SigmaxException e) {
            throw e;
        } catch (AccessDeniedException e) {
            throw source.fault("permission is denied: make the file readable", e);
        } catch (EOFException e) {
            throw source.fault("it ends too early, so it was cut short: copy or save it again", e);
        } catch (CharacterCodingException e) {
            throw source.fault(
                    "its text is not valid in its encoding: name the right one with "
                            + option("encoding(\"windows-1252\")"),
                    e);
        } catch (IOException | RuntimeException e) {
            String detail = e.getMessage() == null ? "" : " (" + shorten(e.getMessage(), 3 * QUOTED_CHARACTERS) + ")";
            throw source.fault(
                    "it is damaged, or not the kind of file that its name says" + detail + ": save it again", e);
        } catch (StackOverflowError e) {
            throw source.fault("it is nested too deeply: save the data on its own", e);
        } catch (OutOfMemoryError e) {
            throw source.fault("there is not enough memory for it: raise SIGMAX_MEMORY", e);
        }
    }

    private void measure() throws IOException {
        if (!Files.exists(path)) {
            throw fault("there is no such file"
                    + (path.isAbsolute() ? "" : " in " + Path.of("").toAbsolutePath()) + ": check its name and folder");
        }
        if (!Files.isRegularFile(path)) {
            throw fault("it is a folder or a device: give a file's name");
        }
        length = Files.size(path);
        gzipped = Arrays.equals(head(GZIP_MAGIC.length), GZIP_MAGIC);
        if (gzipped) {
            account.add("gzipped");
            try (var packed = BoundedInputStream.builder().setPath(path).get();
                    var in = new GZIPInputStream(packed, BUFFER_BYTES)) {
                var buffer = new byte[BUFFER_BYTES];
                length = 0;
                for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                    length += read;
                    Limits.requireExpansion(this, packed.getCount(), length);
                }
            }
        }
        if (length == 0) {
            throw fault("it is empty: save it again");
        }
    }

    public Options options() {
        return options;
    }

    public Account account() {
        return account;
    }

    /** The number of bytes that {@link #open} gives. */
    public long length() {
        return length;
    }

    /** The number of bytes on disk, which is what any expansion is measured against. */
    public long packedLength() throws IOException {
        return Files.size(path);
    }

    /** The extension that decides the format, in lower case. */
    public String extension() {
        return options.format() != null ? options.format() : extension(fileName);
    }

    /** A name's extension in lower case, without the dot and without a final ".gz". */
    public static String extension(Path path) {
        return extension(String.valueOf(path.getFileName()));
    }

    private static String extension(String fileName) {
        String name = fileName.toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
        return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
    }

    public InputStream open() throws IOException {
        var in = Files.newInputStream(path);
        return new BufferedInputStream(gzipped ? new GZIPInputStream(in, BUFFER_BYTES) : in, BUFFER_BYTES);
    }

    /** Up to {@code count} bytes from the start. */
    public byte[] head(int count) throws IOException {
        try (var in = open()) {
            return in.readNBytes(count);
        }
    }

    /** The content as a plain file, for formats that need random access. */
    public Path file() throws IOException {
        if (gzipped && unpacked == null) {
            unpacked = Files.createTempFile("sigmax-", ".tmp");
            try (var in = open();
                    var out = Files.newOutputStream(unpacked)) {
                in.transferTo(out);
            }
        }
        return unpacked != null ? unpacked : path;
    }

    public SigmaxException fault(String problem) {
        return new SigmaxException("Cannot read " + title + ": " + problem + ".");
    }

    /** A fault at a place such as "line 4". */
    public SigmaxException fault(String place, String problem) {
        return new SigmaxException("Cannot read " + title + ", " + place + ": " + problem + ".");
    }

    public SigmaxException fault(String problem, Throwable cause) {
        return new SigmaxException("Cannot read " + title + ": " + problem + ".", cause);
    }

    /** Tells the user of something that may make the result wrong. */
    public void warn(String problem) {
        Watcher.CURRENT.get().warn("In " + title + ", " + problem + ".");
    }

    /** Whether a file's first bytes are those of a web page. */
    public static boolean isWebPage(byte[] head) {
        return new String(head, StandardCharsets.ISO_8859_1).matches("(?is)(ï»¿)?\\s*<(!doctype html|html).*");
    }

    /** An option as the user would type it. */
    public static String option(String call) {
        return "readOptions()." + call;
    }

    /** A file's own text, made short and printable for a message. */
    public static String quote(String text) {
        return '"' + shorten(text, QUOTED_CHARACTERS) + '"';
    }

    private static String shorten(String text, int length) {
        return (text.length() > length ? text.substring(0, length) + "…" : text).replaceAll("\\p{Cc}", " ");
    }
}
