package dev.sigmax.internal.formats.stream;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** What the user has settled about a file. Whatever is null is guessed. */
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
        int skipRows) {
    /** Nothing is settled. */
    public static final Options NONE = new Options(null, null, null, null, null, null, null, null, null, 0);
}
