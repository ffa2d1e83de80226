package dev.sigmax.internal.formats.solution;

import com.google.gson.stream.JsonWriter;
import dev.sigmax.base.AtomicFiles;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.SparseEntries;
import dev.sigmax.internal.formats.array.Npy;
import dev.sigmax.solve.Effort;
import dev.sigmax.solve.Iteration;
import dev.sigmax.solve.SolutionData;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Streams a solution into its archive, in the newest version of the schema. */
final class SolutionWriter {
    private final JsonWriter json;

    /** The arrays that the document has referred to so far. They are written after it, one at a time. */
    private final List<AtomicFiles.Content> arrays = new ArrayList<>();

    private SolutionWriter(JsonWriter json) {
        this.json = json;
    }

    static void write(SolutionData data, OutputStream out) throws IOException {
        try (var zip = new ZipOutputStream(out)) {
            zip.setLevel(Deflater.BEST_SPEED);
            zip.putNextEntry(new ZipEntry(SolutionFile.DOCUMENT));
            var writer = new SolutionWriter(
                    new JsonWriter(new BufferedWriter(new OutputStreamWriter(zip, StandardCharsets.UTF_8))));
            writer.document(data);
            for (int k = 0; k < writer.arrays.size(); k++) {
                zip.putNextEntry(new ZipEntry(SolutionFile.arrayName(k)));
                writer.arrays.get(k).writeTo(zip);
            }
        }
    }

    private void document(SolutionData data) throws IOException {
        json.beginObject();
        json.name("format").value(SolutionFile.FORMAT);
        json.name("version").value(SolutionFile.VERSION);
        json.name("status").value(Objects.requireNonNull(SolutionFile.STATUSES.get(data.status())));
        json.name("method").value(data.method());
        json.name("reason").value(data.reason());
        certificate(data.certificate());
        real("seconds", data.seconds());
        effort(data.effort());
        texts("warnings", data.warnings());
        json.name("values").beginArray();
        for (var named : data.values().entrySet()) {
            value(named.getKey(), named.getValue());
        }
        json.endArray();
        vectors("point", data.point());
        vectors("multipliers", data.multipliers());
        json.name("history").beginArray();
        for (var iteration : data.history()) {
            iteration(iteration);
        }
        json.endArray().endObject().flush();
    }

    private void certificate(SolutionData.Certificate certificate) throws IOException {
        json.name("certificate").beginObject();
        real("objective", certificate.objective());
        real("lowerBound", certificate.lowerBound());
        real("upperBound", certificate.upperBound());
        real("dualObjective", certificate.dualObjective());
        real("primalResidual", certificate.primalResidual());
        real("dualResidual", certificate.dualResidual());
        real("gap", certificate.gap());
        real("tolerance", certificate.tolerance());
        json.endObject();
    }

    private void effort(Effort effort) throws IOException {
        json.name("effort").beginObject();
        json.name("decompositions").value(effort.decompositions());
        json.name("factorizations").value(effort.factorizations());
        json.name("mapProducts").value(effort.mapProducts());
        json.name("newtonSteps").value(effort.newtonSteps());
        json.name("krylovSteps").value(effort.krylovSteps());
        real("decompositionSeconds", effort.decompositionSeconds());
        real("factorizationSeconds", effort.factorizationSeconds());
        real("productSeconds", effort.productSeconds());
        json.endObject();
    }

    private void iteration(Iteration iteration) throws IOException {
        json.beginObject();
        json.name("number").value(iteration.number());
        json.name("phase").value(iteration.phase());
        real("seconds", iteration.seconds());
        real("objective", iteration.objective());
        real("primalResidual", iteration.primalResidual());
        real("dualResidual", iteration.dualResidual());
        real("gap", iteration.gap());
        real("penalty", iteration.penalty());
        json.name("innerSteps").value(iteration.innerSteps());
        if (iteration.kind() != Iteration.Kind.ITERATION) {
            json.name("within").value(iteration.kind() == Iteration.Kind.WARM_UP_STEP ? "warm-up" : "iteration");
        }
        if (!iteration.tracked().isEmpty()) {
            json.name("tracked").beginObject();
            for (var column : iteration.tracked().entrySet()) {
                real(column.getKey(), column.getValue());
            }
            json.endObject();
        }
        json.endObject();
    }

    private void value(String name, Matrix a) throws IOException {
        json.beginObject();
        json.name("name").value(name);
        json.name("array").value(array(() -> a.isSparse() ? SparseEntries.triples(a) : a));
        json.name("rows").value(a.rows());
        json.name("columns").value(a.columns());
        json.name("sparse").value(a.isSparse());
        texts("rowLabels", a.rowLabels());
        texts("columnLabels", a.columnLabels());
        json.endObject();
    }

    private void vectors(String key, List<SolutionData.Keyed> vectors) throws IOException {
        json.name(key).beginArray();
        for (var vector : vectors) {
            json.beginObject();
            json.name("key").value(vector.key());
            json.name("array").value(array(() -> Matrix.column(vector.values())));
            var shape = vector.factored();
            if (shape != null) {
                json.name("factorOf").beginObject();
                json.name("rows").value(shape.rows()).name("columns").value(shape.columns());
                json.name("symmetric").value(shape.symmetric()).name("negated").value(vector.negated());
                json.name("complex").value(shape.isComplex());
                json.endObject();
            }
            json.endObject();
        }
        json.endArray();
    }

    /** The number under which an array will be stored. */
    private int array(Supplier<Matrix> array) {
        arrays.add(out -> Npy.write(List.of(array.get()), false, out));
        return arrays.size() - 1;
    }

    private void texts(String key, List<String> texts) throws IOException {
        json.name(key).beginArray();
        for (String text : texts) {
            json.value(text);
        }
        json.endArray();
    }

    /** JSON has no infinity, which bounds often are, so that and NaN are written as text. */
    private void real(String key, double value) throws IOException {
        if (Double.isFinite(value)) {
            json.name(key).value(value);
        } else {
            json.name(key).value(Double.toString(value));
        }
    }
}
