package dev.sigmax.internal.formats.solution;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.stream.JsonReader;
import dev.sigmax.base.Status;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.SparseEntries;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.formats.array.Npy;
import dev.sigmax.internal.formats.stream.Archive;
import dev.sigmax.internal.formats.stream.Source;
import dev.sigmax.internal.linalg.Field;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.problem.Factored;
import dev.sigmax.solve.Effort;
import dev.sigmax.solve.Iteration;
import dev.sigmax.solve.SolutionData;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipFile;

/** Reads a solution's archive. The history, which is the only long part of the document, is taken record by record. */
final class SolutionReader {
    private static final String OTHER_FILE = "it is no saved solution: give a file that write made from one";

    private final Source source;
    private final ZipFile zip;

    /** One copy of each phase's name, which a long history repeats. */
    private final Map<String, String> phases = new HashMap<>();

    private SolutionReader(Source source, ZipFile zip) {
        this.source = source;
        this.zip = zip;
    }

    static SolutionData read(Source source) throws IOException {
        if (!Arrays.equals(source.head(2), new byte[] {'P', 'K'})) {
            throw source.fault(OTHER_FILE);
        }
        try (var zip = Archive.open(source)) {
            var reader = new SolutionReader(source, zip);
            int version = reader.version();
            if (version < 1 || version > SolutionFile.VERSION) {
                throw source.fault("it has format version " + version + ", and this Sigmax reads up to version "
                        + SolutionFile.VERSION + ": upgrade Sigmax");
            }
            return reader.solution(version);
        }
    }

    private JsonReader openDocument() throws IOException {
        var entry = zip.getEntry(SolutionFile.DOCUMENT);
        if (entry == null) {
            throw source.fault(OTHER_FILE);
        }
        return new JsonReader(new InputStreamReader(zip.getInputStream(entry), StandardCharsets.UTF_8));
    }

    /** The schema's version, which is read before anything that depends on it. */
    private int version() throws IOException {
        var head = new JsonObject();
        try (var in = openDocument()) {
            in.beginObject();
            while (head.size() < 2 && in.hasNext()) {
                String key = in.nextName();
                if (key.equals("format") || key.equals("version")) {
                    head.add(key, JsonParser.parseReader(in));
                } else {
                    in.skipValue();
                }
            }
        }
        var fields = new Fields(source, head);
        if (!head.has("format") || !fields.text("format").equals(SolutionFile.FORMAT)) {
            throw source.fault(OTHER_FILE);
        }
        return fields.integer("version");
    }

    private SolutionData solution(int version) throws IOException {
        var rest = new JsonObject();
        List<Iteration> history = null;
        try (var in = openDocument()) {
            in.beginObject();
            while (in.hasNext()) {
                String key = in.nextName();
                if (key.equals("history")) {
                    history = history(in);
                } else {
                    rest.add(key, JsonParser.parseReader(in));
                }
            }
        }
        if (history == null) {
            throw source.fault("its contents lack \"history\": save the solution again");
        }
        var document = new Fields(source, rest);
        var values = values(document);
        return new SolutionData(
                status(document.text("status")),
                document.text("method"),
                version == 1 ? "" : document.text("reason"),
                certificate(document.fields("certificate")),
                document.real("seconds"),
                effort(document.fields("effort")),
                history,
                document.list("warnings", JsonElement::getAsString),
                values,
                version == 1 ? VersionOne.named(unkeyed(document, "point"), values) : keyed(document, "point"),
                version == 1 ? unkeyed(document, "multipliers") : keyed(document, "multipliers"));
    }

    private Status status(String word) {
        return SolutionFile.STATUSES.entrySet().stream()
                .filter(status -> status.getValue().equals(word))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElseThrow(() -> source.fault(Source.quote(word) + " is no status: save the solution again"));
    }

    private static SolutionData.Certificate certificate(Fields fields) {
        return new SolutionData.Certificate(
                fields.real("objective"),
                fields.real("lowerBound"),
                fields.real("upperBound"),
                fields.real("dualObjective"),
                fields.real("primalResidual"),
                fields.real("dualResidual"),
                fields.real("gap"),
                fields.real("tolerance"));
    }

    private static Effort effort(Fields fields) {
        return new Effort(
                fields.count("decompositions"),
                fields.count("factorizations"),
                fields.count("mapProducts"),
                fields.count("newtonSteps"),
                fields.count("krylovSteps"),
                fields.real("decompositionSeconds"),
                fields.real("factorizationSeconds"),
                fields.real("productSeconds"));
    }

    private List<Iteration> history(JsonReader in) throws IOException {
        var history = new ArrayList<Iteration>();
        in.beginArray();
        while (in.hasNext()) {
            var fields = Fields.next(source, in);
            history.add(new Iteration(
                    fields.integer("number"),
                    phases.computeIfAbsent(fields.text("phase"), phase -> phase),
                    fields.real("seconds"),
                    fields.real("objective"),
                    fields.real("primalResidual"),
                    fields.real("dualResidual"),
                    fields.real("gap"),
                    fields.real("penalty"),
                    fields.integer("innerSteps"),
                    kind(fields),
                    tracked(fields)));
        }
        in.endArray();
        return Collections.unmodifiableList(history);
    }

    /** A record that does not end an iteration says what it lies within. */
    private static Iteration.Kind kind(Fields step) {
        if (!step.object().has("within")) {
            return Iteration.Kind.ITERATION;
        }
        return step.text("within").equals("warm-up") ? Iteration.Kind.WARM_UP_STEP : Iteration.Kind.INNER_STEP;
    }

    private static Map<String, Double> tracked(Fields step) {
        if (!step.object().has("tracked")) {
            return Map.of();
        }
        var stored = step.fields("tracked");
        var columns = new LinkedHashMap<String, Double>();
        stored.object().keySet().forEach(name -> columns.put(name, stored.real(name)));
        return Collections.unmodifiableMap(columns);
    }

    private Map<String, Matrix> values(Fields document) throws IOException {
        var values = new LinkedHashMap<String, Matrix>();
        for (var value : document.list("values", member -> new Fields(source, member.getAsJsonObject()))) {
            var stored = array(value.integer("array"));
            var a = value.flag("sparse")
                    ? SparseEntries.ofTriples(value.integer("rows"), value.integer("columns"), stored)
                    : stored;
            values.put(
                    value.text("name"),
                    a.withLabels(
                            value.list("rowLabels", JsonElement::getAsString),
                            value.list("columnLabels", JsonElement::getAsString)));
        }
        return Collections.unmodifiableMap(values);
    }

    private List<SolutionData.Keyed> keyed(Fields document, String key) throws IOException {
        var vectors = new ArrayList<SolutionData.Keyed>();
        for (var vector : document.list(key, member -> new Fields(source, member.getAsJsonObject()))) {
            var values = Storage.dense(array(vector.integer("array"))).toArray();
            var of = vector.object().has("factorOf") ? vector.fields("factorOf") : null;
            var shape = of == null
                    ? null
                    : new Shape(
                            of.integer("rows"),
                            of.integer("columns"),
                            of.flag("symmetric"),
                            of.object().has("complex") && of.flag("complex") ? Field.COMPLEX : Field.REAL);
            if (shape != null
                    && (Math.min(shape.rows(), shape.columns()) < 1
                            || values.length == 0
                            || values.length % Factored.height(shape) != 0)) {
                throw source.fault("a factor does not fit its matrix: save the solution again");
            }
            vectors.add(new SolutionData.Keyed(vector.text("key"), values, shape, of != null && of.flag("negated")));
        }
        return vectors;
    }

    /** Version 1 lists the arrays' numbers alone. */
    private List<SolutionData.Keyed> unkeyed(Fields document, String key) throws IOException {
        var vectors = new ArrayList<SolutionData.Keyed>();
        for (int number : document.list(key, JsonElement::getAsInt)) {
            vectors.add(new SolutionData.Keyed(
                    SolutionData.Keyed.UNKNOWN, Storage.dense(array(number)).toArray()));
        }
        return vectors;
    }

    private Matrix array(int number) throws IOException {
        var entry = zip.getEntry(SolutionFile.arrayName(number));
        if (entry == null) {
            throw source.fault("it lacks its array " + SolutionFile.arrayName(number) + ": save the solution again");
        }
        try (var in = zip.getInputStream(entry)) {
            return new Npy(source, in, entry.getSize()).matrices().get(0);
        }
    }
}
