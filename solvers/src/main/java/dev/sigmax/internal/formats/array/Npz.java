package dev.sigmax.internal.formats.array;

import dev.sigmax.data.Matrix;
import dev.sigmax.data.SparseEntries;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.formats.stream.Archive;
import dev.sigmax.internal.formats.stream.Limits;
import dev.sigmax.internal.formats.stream.Source;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** NumPy's archives of named arrays, and the sparse matrices that SciPy keeps in them. */
public final class Npz {
    private static final String SUFFIX = ".npy";

    @FunctionalInterface
    private interface Use<T> {
        T of(Npy array) throws IOException;
    }

    private final Source source;
    private final ZipFile zip;

    private Npz(Source source, ZipFile zip) {
        this.source = source;
        this.zip = zip;
    }

    public static List<Matrix> read(Source source) throws IOException {
        try (var zip = Archive.open(source)) {
            return new Npz(source, zip).variables().chosen();
        }
    }

    private Variables variables() throws IOException {
        var variables = new Variables(source);
        var names = zip.stream()
                .map(ZipEntry::getName)
                .filter(name -> name.endsWith(SUFFIX))
                .map(name -> name.substring(0, name.length() - SUFFIX.length()))
                .toList();
        boolean sparse = names.containsAll(List.of("format", "shape", "data")) && use("format", Npy::isText);
        if (sparse) {
            variables.add("data", false, () -> List.of(sparse()));
        }
        for (String name : names) {
            if (use(name, Npy::isText)) {
                variables.addTexts(name, () -> use(name, Npy::texts));
            } else if (!sparse) {
                boolean scalar = Arrays.stream(use(name, Npy::shape)).allMatch(size -> size == 1);
                variables.add(name, scalar, () -> use(name, Npy::matrices));
            }
        }
        return variables;
    }

    private <T> T use(String name, Use<T> use) throws IOException {
        var entry = zip.getEntry(name + SUFFIX);
        if (entry == null) {
            throw source.fault("its sparse matrix lacks the array " + Source.quote(name)
                    + ": save it with save_npz after tocsr()");
        }
        try (var in = zip.getInputStream(entry)) {
            return use.of(new Npy(source, in, entry.getSize()));
        }
    }

    private double[] numbers(String name) throws IOException {
        return Storage.dense(use(name, Npy::matrices).get(0)).toArray();
    }

    private Matrix sparse() throws IOException {
        String format = String.join("", use("format", Npy::texts));
        if (!Set.of("coo", "csr", "csc").contains(format)) {
            throw source.fault(
                    "it holds a sparse matrix in the form " + Source.quote(format) + ": save it after tocsr()");
        }
        var shape = numbers("shape");
        if (shape.length != 2) {
            throw source.fault("its sparse array does not have two axes: reshape it");
        }
        Limits.requireShape(source, (long) shape[0], (long) shape[1]);
        var data = use("data", Npy::matrices).get(0);
        var values = Storage.parts(data);
        var entries = new SparseEntries((int) shape[0], (int) shape[1], Storage.field(data));
        var major = numbers(format.equals("coo") ? "row" : "indptr");
        var minor = numbers(format.equals("coo") ? "col" : "indices");
        for (int k = 0, line = 0; k < (long) data.rows() * data.columns(); k++) {
            while (!format.equals("coo") && major[line + 1] <= k) {
                line++;
            }
            int outer = format.equals("coo") ? (int) major[k] : line;
            int inner = (int) minor[k];
            entries.add(
                    format.equals("csc") ? inner : outer,
                    format.equals("csc") ? outer : inner,
                    values.get(0).get(k),
                    values.get(values.size() - 1).get(k));
        }
        return entries.build();
    }

    /** Writes the array A, or one sparse matrix as {@code scipy.sparse.load_npz} reads it; and the labels beside it. */
    public static void write(List<Matrix> all, boolean stacked, OutputStream out) throws IOException {
        var first = all.get(0);
        try (var zip = new ZipOutputStream(out)) {
            zip.setLevel(Deflater.BEST_SPEED);
            if (first.isSparse() && !stacked) {
                var entries = SparseEntries.triples(first);
                Npy.writeHeader("|S3", "", next(zip, "format"));
                zip.write("coo".getBytes(StandardCharsets.US_ASCII));
                writeWords(
                        "<i8",
                        IntStream.of(first.rows(), first.columns())
                                .asLongStream()
                                .toArray(),
                        next(zip, "shape"));
                writeWords(
                        "<i8",
                        IntStream.range(0, entries.rows())
                                .mapToLong(k -> (long) entries.get(k, 0))
                                .toArray(),
                        next(zip, "row"));
                writeWords(
                        "<i8",
                        IntStream.range(0, entries.rows())
                                .mapToLong(k -> (long) entries.get(k, 1))
                                .toArray(),
                        next(zip, "col"));
                int parts = entries.columns() - 2;
                Npy.writeHeader(first.isComplex() ? "<c16" : "<f8", entries.rows() + ",", next(zip, "data"));
                writeWords(
                        IntStream.range(0, parts * entries.rows())
                                .mapToLong(k -> Double.doubleToRawLongBits(entries.get(k / parts, 2 + k % parts)))
                                .toArray(),
                        zip);
            } else {
                Npy.write(all, stacked, next(zip, "A"));
            }
            if (!first.rowLabels().isEmpty()) {
                Npy.writeTexts(first.rowLabels(), next(zip, Variables.ROW_LABELS));
            }
            if (!first.columnLabels().isEmpty()) {
                Npy.writeTexts(first.columnLabels(), next(zip, Variables.COLUMN_LABELS));
            }
        }
    }

    private static OutputStream next(ZipOutputStream zip, String name) throws IOException {
        zip.putNextEntry(new ZipEntry(name + SUFFIX));
        return zip;
    }

    private static void writeWords(String type, long[] words, OutputStream out) throws IOException {
        Npy.writeHeader(type, words.length + ",", out);
        writeWords(words, out);
    }

    private static void writeWords(long[] words, OutputStream out) throws IOException {
        var bytes = ByteBuffer.allocate(words.length * Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asLongBuffer().put(words);
        out.write(bytes.array());
    }
}
