package dev.sigmax.internal.study;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Objects;

/** A run on its way from another process to the store. */
record Finished(Row run, Evidence.Parcel parcel) {
    /** A line for the history and one for the solution, each in Base64, and then the row. */
    String toText() {
        var solution = new ByteArrayOutputStream();
        var content = parcel.solution();
        if (content != null) {
            try {
                content.writeTo(solution);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        var encoder = Base64.getEncoder();
        return encoder.encodeToString(parcel.history().getBytes(StandardCharsets.UTF_8)) + "\n"
                + encoder.encodeToString(solution.toByteArray()) + "\n" + RunFormat.write(run);
    }

    static Finished of(String text) {
        var parts = text.split("\n", 3);
        byte[] solution = Base64.getDecoder().decode(parts[1]);
        return new Finished(
                Objects.requireNonNull(RunFormat.read(new StringReader(parts[2]), "A worker's row"))
                        .run(),
                new Evidence.Parcel(
                        new String(Base64.getDecoder().decode(parts[0]), StandardCharsets.UTF_8),
                        solution.length == 0 ? null : out -> out.write(solution)));
    }
}
