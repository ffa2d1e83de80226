package dev.sigmax.internal.formats.conic;

import dev.sigmax.internal.formats.conic.Membership.Kind;
import dev.sigmax.internal.formats.stream.Destination;
import dev.sigmax.internal.formats.stream.Options;
import dev.sigmax.internal.formats.stream.Source;
import dev.sigmax.solve.Model;
import java.nio.file.Path;

/** Hands a conic program's file to the reader or writer of its format. */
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

    /** Writes a model as an SDPA or CBF file with the same optimum. */
    public static void write(Model model, Path path) {
        switch (Source.extension(path)) {
            case "cbf" -> {
                var data = Export.of(model.statement(), path);
                Destination.replace(path, Destination.text(out -> CbfWriter.write(data, out)));
            }
            case "dat-s", "sdpa" -> {
                var data = Export.of(model.statement(), path);
                if (data.cones().stream()
                        .anyMatch(cone -> cone.kind() == Kind.EXPONENTIAL || cone.kind() == Kind.POWER)) {
                    throw Export.refusal(path, "SDPA's format has no exponential or power cone: write it as .cbf");
                }
                MatrixInequalities.of(data).write(path);
            }
            default -> throw Destination.wrongExtension(path, "a model", ".dat-s or .cbf");
        }
    }
}
