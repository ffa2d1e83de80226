package dev.sigmax.internal.formats.array;

import dev.sigmax.data.ComplexMatrices;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.formats.stream.Limits;
import dev.sigmax.internal.formats.stream.Source;
import dev.sigmax.internal.linalg.Sparse;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import us.hebi.matlab.mat.format.CharEncoding;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Struct;

/** MATLAB's files of versions 5 to 7, and the way to the readers of the others. */
public final class MatFiles {
    private static final int VERSION_AT = 124;
    private static final int HDF5_VERSION = 0x0200;

    private final Source source;
    private final Variables variables;

    private MatFiles(Source source) {
        this.source = source;
        this.variables = new Variables(source);
    }

    public static List<Matrix> read(Source source) throws IOException {
        return read(source, Variables::chosen);
    }

    /** The matrices whose names are wanted. A structure's field has a name such as "K.q". */
    public static Map<String, Matrix> named(Source source, Predicate<String> wanted) throws IOException {
        return read(source, variables -> variables.all(wanted));
    }

    private static <T> T read(Source source, Variables.Choice<T> choice) throws IOException {
        var head = source.head(MatTags.HEADER_BYTES);
        if (MatVersion4.starts(head)) {
            return MatVersion4.read(source, choice);
        }
        String text = new String(head, StandardCharsets.ISO_8859_1);
        if (head.length < MatTags.HEADER_BYTES || !(text.endsWith("IM") || text.endsWith("MI"))) {
            throw source.fault("it is not a MAT-file of version 4 to 7.3: save it with -v7, or read plain text with "
                    + Source.option("format(\"txt\")"));
        }
        var order = text.endsWith("IM") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        if (ByteBuffer.wrap(head).order(order).getShort(VERSION_AT) == HDF5_VERSION) {
            return MatHdf5.read(source, choice);
        }
        if (!MatTags.check(source, order, OutputStream.nullOutputStream())) {
            return decode(source, source.file(), choice);
        }
        var mended = Files.createTempFile("sigmax-", ".mat");
        try {
            try (var out = new BufferedOutputStream(Files.newOutputStream(mended))) {
                MatTags.check(source, order, out);
            }
            return decode(source, mended, choice);
        } finally {
            Files.deleteIfExists(mended);
        }
    }

    private static <T> T decode(Source source, Path path, Variables.Choice<T> choice) throws IOException {
        try (var in = Sources.openStreamingFile(path.toFile());
                var file = Mat5.newReader(in).disableSubsystemProcessing().readMat()) {
            var reader = new MatFiles(source);
            for (var entry : file.getEntries()) {
                reader.collect(entry.getName(), entry.getValue());
            }
            return choice.from(reader.variables);
        }
    }

    private void collect(String name, Array array) {
        if (array instanceof us.hebi.matlab.mat.types.Matrix numbers && !name.isEmpty()) {
            variables.add(
                    name, Arrays.stream(array.getDimensions()).allMatch(size -> size <= 1), () -> pages(name, numbers));
        } else if (array instanceof Struct struct) {
            for (int k = 0; k < struct.getNumElements(); k++) {
                for (String field : struct.getFieldNames()) {
                    collect(
                            name + (struct.getNumElements() == 1 ? "" : "(" + (k + 1) + ")") + "." + field,
                            struct.get(field, k));
                }
            }
        } else if (array instanceof Cell cell) {
            var members = IntStream.range(0, cell.getNumElements())
                    .<Array>mapToObj(cell::get)
                    .toList();
            if (members.stream().allMatch(Char.class::isInstance)) {
                variables.addTexts(
                        name,
                        () -> members.stream()
                                .map(m -> ((Char) m).asCharSequence().toString())
                                .toList());
            } else if (members.stream().allMatch(us.hebi.matlab.mat.types.Matrix.class::isInstance)) {
                variables.add(
                        name,
                        false,
                        () -> members.stream()
                                .flatMap(m -> pages(name, (us.hebi.matlab.mat.types.Matrix) m).stream())
                                .toList());
            } else {
                for (int k = 0; k < members.size(); k++) {
                    collect(name + "{" + (k + 1) + "}", members.get(k));
                }
            }
        }
    }

    /** One matrix, or the pages A(:, :, k) of an array with three dimensions. */
    private List<Matrix> pages(String name, us.hebi.matlab.mat.types.Matrix array) {

        int rows = array.getNumRows();
        int columns = array.getNumCols();
        Limits.requireShape(source, rows, columns);
        if (array instanceof us.hebi.matlab.mat.types.Sparse sparse) {
            var real = new Sparse.Builder(rows, columns);
            var imaginary = new Sparse.Builder(rows, columns);
            sparse.forEach((i, j, re, im) -> {
                real.add(i, j, re);
                imaginary.add(i, j, im);
            });
            var a = Storage.matrix(real.build());
            return List.of(array.isComplex() ? ComplexMatrices.complex(a, Storage.matrix(imaginary.build())) : a);
        }
        int count = pageCount(source, name, array.getDimensions());
        return IntStream.range(0, count)
                .mapToObj(k -> {
                    var a = Matrix.of(rows, columns, (i, j) -> entry(array, i + rows * (j + columns * k)));
                    return array.isComplex()
                            ? ComplexMatrices.complex(
                                    a,
                                    Matrix.of(
                                            rows,
                                            columns,
                                            (i, j) -> array.getImaginaryDouble(i + rows * (j + columns * k))))
                            : a;
                })
                .toList();
    }

    private static double entry(us.hebi.matlab.mat.types.Matrix array, int index) {
        return array.getType() == MatlabType.UInt64
                ? Npy.unsigned(array.getLong(index), Long.BYTES)
                : array.getDouble(index);
    }

    /** The number of matrices in an array with these dimensions, which are checked against the limits. */
    static int pageCount(Source source, String name, int[] dimensions) {
        if (dimensions.length > 3) {
            throw source.fault(Source.quote(name) + " has " + dimensions.length
                    + " dimensions, but at most 3 can be read: reshape it");
        }
        int count = dimensions.length == 3 ? dimensions[2] : 1;
        Limits.requireDense(source, dimensions[0], dimensions[1]);
        Limits.requireMatrices(source, count);
        return count;
    }

    /** Writes one matrix as the variable A, or a list as the cell array A. */
    public static void write(List<Matrix> all, boolean listed, OutputStream out) throws IOException {
        try (var file = Mat5.newMatFile();
                var sink = Sinks.wrapNonSeeking(out)) {
            file.addArray("A", listed ? cell(all.stream().map(MatFiles::array).toList()) : array(all.get(0)));
            if (!all.get(0).rowLabels().isEmpty()) {
                file.addArray(Variables.ROW_LABELS, texts(all.get(0).rowLabels()));
            }
            if (!all.get(0).columnLabels().isEmpty()) {
                file.addArray(Variables.COLUMN_LABELS, texts(all.get(0).columnLabels()));
            }
            Mat5.newWriter(sink).setDeflateLevel(Deflater.NO_COMPRESSION).writeMat(file);
        }
    }

    private static Array array(Matrix a) {
        if (a.isSparse()) {
            return new MatSparse(a);
        }
        var array = a.isComplex() ? Mat5.newComplex(a.rows(), a.columns()) : Mat5.newMatrix(a.rows(), a.columns());
        var parts = Storage.parts(a);
        for (int j = 0; j < a.columns(); j++) {
            for (int i = 0; i < a.rows(); i++) {
                array.setDouble(i, j, parts.get(0).get(i, j));
                if (a.isComplex()) {
                    array.setImaginaryDouble(i, j, parts.get(1).get(i, j));
                }
            }
        }
        return array;
    }

    private static Array texts(List<String> texts) {
        return cell(texts.stream()
                .<Array>map(text -> Mat5.newString(text, CharEncoding.Utf8))
                .toList());
    }

    private static Array cell(List<Array> members) {
        var cell = Mat5.newCell(members.size(), 1);
        for (int k = 0; k < members.size(); k++) {
            cell.set(k, members.get(k));
        }
        return cell;
    }
}
