package dev.sigmax.io;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Status;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.formats.Bundle;
import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.solve.Effort;
import dev.sigmax.solve.Iteration;
import dev.sigmax.solve.SolutionData;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A solution on disk. The JSON keys are the names of the records' components, so a change to one is a new version. */
final class SolutionFile {
    private static final String FORMAT = "sigmax-solution";
    private static final int VERSION = 1;
    private static final String KIND = "solution";

    /** JSON has no infinity, which bounds often are, so that and NaN are written as text. */
    private static final JsonSerializer<Double> NUMBERS = (value, type, context) ->
            Double.isFinite(value) ? new JsonPrimitive(value) : new JsonPrimitive(value.toString());

    private static final Gson GSON = new GsonBuilder()
            .registerTypeAdapter(double.class, NUMBERS)
            .registerTypeAdapter(Double.class, NUMBERS)
            .setPrettyPrinting()
            .create();

    /** The document. {@code point} and {@code multipliers} list the numbers of arrays. */
    record Contents(
            String format,
            int version,
            Status status,
            String method,
            SolutionData.Certificate certificate,
            double seconds,
            Effort effort,
            List<String> warnings,
            List<Value> values,
            List<Integer> point,
            List<Integer> multipliers,
            List<Iteration> history) {}

    /** A named matrix. A sparse one's array has a row (i, j, entry) for each entry. */
    record Value(
            String name,
            int array,
            int rows,
            int columns,
            boolean sparse,
            List<String> rowLabels,
            List<String> columnLabels) {}

    private SolutionFile() {}

    static void write(SolutionData data, Path path) {
        var arrays = new ArrayList<Matrix>();
        var values = new ArrayList<Value>();
        data.values().forEach((name, a) -> {
            values.add(new Value(
                    name, arrays.size(), a.rows(), a.columns(), a.isSparse(), a.rowLabels(), a.columnLabels()));
            arrays.add(a.isSparse() ? triples(Storage.sparse(a)) : a);
        });
        var point = append(data.point(), arrays);
        var multipliers = append(data.multipliers(), arrays);
        var contents = new Contents(
                FORMAT,
                VERSION,
                data.status(),
                data.method(),
                data.certificate(),
                data.seconds(),
                data.effort(),
                data.warnings(),
                values,
                point,
                multipliers,
                data.history());
        new Bundle(GSON.toJson(contents), arrays).write(path, KIND, KIND);
    }

    private static Matrix triples(Sparse a) {
        return Matrix.of(a.count(), 3, (k, j) -> j == 0 ? a.row(k) : j == 1 ? a.column(k) : a.value(k));
    }

    private static List<Integer> append(double[][] parts, List<Matrix> arrays) {
        int first = arrays.size();
        Arrays.stream(parts).map(Matrix::column).forEach(arrays::add);
        return IntStream.range(first, arrays.size()).boxed().toList();
    }

    static SolutionData read(Path path) {
        return Bundle.read(path, KIND, SolutionFile::decode);
    }

    private static SolutionData decode(Bundle bundle, Function<String, SigmaxException> fault) {
        var document = JsonParser.parseString(bundle.json()).getAsJsonObject();
        if (!new JsonPrimitive(FORMAT).equals(document.get("format"))) {
            throw fault.apply("it is no saved solution: give a file that write made from one");
        }
        if (!new JsonPrimitive(VERSION).equals(document.get("version"))) {
            throw fault.apply("it has format version " + document.get("version") + ", and this Sigmax reads version "
                    + VERSION + ": upgrade Sigmax");
        }
        var contents = GSON.fromJson(document, Contents.class);
        // A key that is absent would be read as zero, which could pass for a proved bound.
        if (!GSON.toJsonTree(contents).equals(document)
                || document.size() != Contents.class.getRecordComponents().length) {
            throw fault.apply("its contents are not those of version " + VERSION + ": save the solution again");
        }
        var values = new LinkedHashMap<String, Matrix>();
        for (var value : contents.values()) {
            var stored = bundle.arrays().get(value.array());
            values.put(
                    value.name(),
                    (value.sparse() ? sparse(value, stored) : stored)
                            .withLabels(value.rowLabels(), value.columnLabels()));
        }
        return new SolutionData(
                contents.status(),
                contents.method(),
                contents.certificate(),
                contents.seconds(),
                contents.effort(),
                List.copyOf(contents.history()),
                List.copyOf(contents.warnings()),
                Collections.unmodifiableMap(values),
                parts(contents.point(), bundle),
                parts(contents.multipliers(), bundle));
    }

    private static Matrix sparse(Value value, Matrix triples) {
        var entries = new Sparse.Builder(value.rows(), value.columns());
        for (int k = 0; k < triples.rows(); k++) {
            entries.add((int) triples.get(k, 0), (int) triples.get(k, 1), triples.get(k, 2));
        }
        return Storage.matrix(entries.build());
    }

    private static double[][] parts(List<Integer> numbers, Bundle bundle) {
        return numbers.stream()
                .map(k -> Storage.dense(bundle.arrays().get(k)).toArray())
                .toArray(double[][]::new);
    }
}
