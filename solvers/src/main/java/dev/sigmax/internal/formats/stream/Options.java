package dev.sigmax.internal.formats.stream;

import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user has settled about a file. Whatever is null is guessed.
 *
 * @param missing further spellings of a missing value
 * @param pivot the names of a long table's columns of row, column and value; empty for any other table
 */
public record Options(
        @Nullable String format,
        @Nullable String name,
        @Nullable String range,
        @Nullable Charset encoding,
        @Nullable Character separator,
        @Nullable Character decimalMark,
        @Nullable Boolean header,
        @Nullable Boolean rowLabels,
        @Nullable Boolean adjacency,
        int skipRows,
        List<String> missing,
        List<String> pivot) {
    /** Nothing is settled. */
    public static final Options NONE =
            new Options(null, null, null, null, null, null, null, null, null, 0, List.of(), List.of());

    /** The options for a part of a file, with its own format and name. */
    public Options within(@Nullable String innerFormat, @Nullable String innerName) {
        return new Options(
                innerFormat,
                innerName,
                range,
                encoding,
                separator,
                decimalMark,
                header,
                rowLabels,
                adjacency,
                skipRows,
                missing,
                pivot);
    }
}
