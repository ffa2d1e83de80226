package dev.sigmax.internal.formats.stream;

import dev.sigmax.base.AtomicFiles;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.UserPaths;
import dev.sigmax.base.Watcher;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Properties;
import java.util.regex.Pattern;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;

/** The user's copies of what web addresses held. Each address has a folder, with its content and a note of its origin. */
public final class DownloadCache {
    /** Where a file in the cache came from. The address has no password or query, since it appears in messages. */
    record Origin(String address, String fileName, String date) {}

    /** The number in the name is the version of the layout. */
    private static final String FOLDER = "downloads-1";

    private static final String CONTENT = "content";
    private static final String ORIGIN = "origin.properties";
    private static final Pattern ADDRESS = Pattern.compile("(?i)\\s*https?://");

    private DownloadCache() {}

    public static boolean isAddress(String text) {
        return ADDRESS.matcher(text).lookingAt();
    }

    private static Path folder() {
        String given = System.getProperty("sigmax.cache", System.getenv("SIGMAX_CACHE"));
        var base = given != null && !given.isBlank()
                ? UserPaths.of(given)
                : Path.of(System.getProperty("user.home"), ".cache", "sigmax");
        return base.resolve(FOLDER).toAbsolutePath();
    }

    /** The copy of an address, which is fetched if there is none. A {@code refresh} that fails leaves the old copy in use. */
    public static Path file(String text, boolean refresh, Download download) {
        String shown = text.strip().replaceFirst("//[^/@]*@", "//").replaceFirst("(?s)([?#]).*", "$1…");
        var address = parse(text, shown);
        var content =
                folder().resolve(DigestUtils.sha256Hex(address.toString())).resolve(CONTENT);
        boolean cached = Files.isRegularFile(content) && Files.isRegularFile(content.resolveSibling(ORIGIN));
        if (cached && !refresh) {
            return content;
        }
        try {
            fetch(address, shown, content, download);
        } catch (IOException e) {
            if (!cached) {
                throw new SigmaxException(
                        "Cannot download " + shown + ", since " + e.getMessage()
                                + ": check the address and the connection, or save the file with a browser.",
                        e);
            }
            Watcher.CURRENT
                    .get()
                    .warn("Cannot download " + shown + " again, since " + e.getMessage()
                            + ": the earlier copy is used.");
        }
        return content;
    }

    private static URI parse(String text, String shown) {
        try {
            var address = new URI(text.strip().replace(" ", "%20"));
            if (address.getHost() == null) {
                throw new URISyntaxException(shown, "it names no host");
            }
            return address;
        } catch (URISyntaxException e) {
            throw new SigmaxException("\"" + shown + "\" is no web address (" + e.getReason() + "): copy it again.", e);
        }
    }

    /** The content takes its place only once it is whole. */
    private static void fetch(URI address, String shown, Path content, Download download) throws IOException {
        var draft = Files.createTempFile(Files.createDirectories(folder()), "draft-", ".tmp");
        try {
            var origin = new Properties();
            try (var out = Files.newOutputStream(draft)) {
                origin.setProperty("fileName", download.fetch(address, out));
            }
            try (var in = Files.newInputStream(draft)) {
                var head = in.readNBytes(Source.SIGNATURE_BYTES);
                if (head.length == 0 || Source.isWebPage(head)) {
                    throw new IOException(
                            head.length == 0 ? "the server sent nothing" : "it is a web page and not the file itself");
                }
            }
            origin.setProperty("address", shown);
            origin.setProperty("date", LocalDate.now(ZoneId.systemDefault()).toString());
            AtomicFiles.write(content.resolveSibling(ORIGIN), out -> origin.store(out, null));
            Files.move(draft, content, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Where a file came from, or null if it is not one of the cache. */
    static @Nullable Origin originOf(Path file) {
        if (!file.endsWith(CONTENT) || !file.startsWith(folder())) {
            return null;
        }
        var origin = new Properties();
        try (var in = Files.newInputStream(file.resolveSibling(ORIGIN))) {
            origin.load(in);
        } catch (IOException e) {
            throw new SigmaxException(
                    "Cannot read the cache's " + file.resolveSibling(ORIGIN) + ": remove its folder.", e);
        }
        return new Origin(
                origin.getProperty("address", ""), origin.getProperty("fileName", ""), origin.getProperty("date", ""));
    }
}
