package dev.sigmax.internal.formats.conic;

import dev.sigmax.internal.formats.stream.Options;
import dev.sigmax.internal.formats.stream.Source;
import dev.sigmax.solve.Model;
import java.nio.file.Path;

/** Hands a conic program's file to the reader of its format. */
public final class ConicFiles {
    private ConicFiles() {}

    /** The model in an SDPA, CBF or SeDuMi file. */
    public static Model read(Path path) {
        return Source.read(path, Options.NONE, source -> switch (source.extension()) {
            case "dat-s", "sdpa" -> Sdpa.parse(source).model(path);
            case "cbf" -> new ConicModel(CbfReader.read(source));
            case "mat" -> new ConicModel(SedumiReader.read(source));
            default -> throw source.fault("its name does not tell a problem's format: end it in .dat-s, .cbf or .mat");
        });
    }
}
