package dev.sigmax.internal.formats.stream;

import dev.sigmax.base.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;

/** Finds the data in a zip archive that merely wraps files, as downloads often do. */
final class ZippedFile {
    /** Formats that are zip archives themselves. */
    private static final Set<String> OWN_FORMATS = Set.of("xlsx", "xlsm", "npz", "solution");

    private static final Set<String> OWN_PARTS = Set.of("[Content_Types].xml", "contents.json", "mimetype");
    private static final Pattern LITTER = Pattern.compile("(?i)(.*/)?(__MACOSX/.*|\\.[^/]*|thumbs\\.db|desktop\\.ini)");
    private static final Pattern DOCUMENT = Pattern.compile(
            "(?i)(.*/)?(read_?me|licen[cs]e|copying|citation|codebook|metadata)[^/]*|.*\\.(md|pdf|html?|docx?|rtf|json|bib|png|jpe?g|names)");

    private ZippedFile() {}

    static boolean isWrapper(Source source) throws IOException {
        if (OWN_FORMATS.contains(source.extension()) || !Archive.hasSignature(source)) {
            return false;
        }
        try (var zip = Archive.open(source)) {
            return zip.stream().map(ZipEntry::getName).noneMatch(OWN_PARTS::contains)
                    && (source.extension().equals("zip")
                            || !zip.stream().allMatch(entry -> entry.getName().endsWith(".npy")));
        }
    }

    /** Reads the file that the user named, or the only one that holds data. */
    static <T> T read(Source source, Source.Reading<T> reading) throws IOException {
        var copy = Files.createTempFile("sigmax-", ".tmp");
        try (var zip = Archive.open(source)) {
            var files = zip.stream()
                    .filter(entry -> !entry.isDirectory())
                    .map(ZipEntry::getName)
                    .filter(LITTER.asMatchPredicate().negate())
                    .toList();
            var options = source.options();
            String wanted = options.name();
            var named = files.stream()
                    .filter(file -> wanted != null && isCalled(file, wanted))
                    .toList();
            String file = only(source, named.isEmpty() ? withoutDocuments(files) : named);
            try (var in = zip.getInputStream(zip.getEntry(file));
                    var out = Files.newOutputStream(copy)) {
                in.transferTo(out);
            }
            source.account().add("file " + Source.quote(file) + " of the archive");
            // A name that is no file's may be that of a sheet, a variable or a table inside the only one.
            return source.readPart(
                    copy,
                    file,
                    options.within(
                            "zip".equals(options.format()) ? null : options.format(), named.isEmpty() ? wanted : null),
                    reading);
        } finally {
            Files.deleteIfExists(copy);
        }
    }

    private static boolean isCalled(String file, String name) {
        return file.matches("(?is)(.*/)?" + Pattern.quote(name) + "(\\.\\w+)?(\\.gz)?");
    }

    private static List<String> withoutDocuments(List<String> files) {
        return files.stream().filter(DOCUMENT.asMatchPredicate().negate()).toList();
    }

    private static String only(Source source, List<String> files) {
        if (files.isEmpty()) {
            throw source.fault("the archive holds no file of data: check the download");
        }
        if (files.size() > 1) {
            throw source.fault("the archive holds "
                    + Words.list(files.stream().map(Source::quote).toList()) + ": choose one with "
                    + Source.option("name(" + Source.quote(files.get(0)) + ")"));
        }
        return files.get(0);
    }
}
