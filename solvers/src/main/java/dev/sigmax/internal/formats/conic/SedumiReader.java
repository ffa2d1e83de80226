package dev.sigmax.internal.formats.conic;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.formats.array.MatFiles;
import dev.sigmax.internal.formats.conic.Membership.Kind;
import dev.sigmax.internal.formats.stream.Limits;
import dev.sigmax.internal.formats.stream.Numerals;
import dev.sigmax.internal.formats.stream.Source;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.problem.Footprint;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Reads SeDuMi's problem from a MAT-file: minimize cᵀx subject to Ax = b, with x in the cones that K lists. */
final class SedumiReader {
    private static final List<String> DATA = List.of("A", "At", "b", "c");

    /** The free, nonnegative, quadratic, rotated and semidefinite parts of x, in their order. */
    private static final List<String> CONES = List.of("K.f", "K.l", "K.q", "K.r", "K.s");

    private final Source source;
    private final Map<String, Matrix> fields;
    private final List<Membership> cones = new ArrayList<>();
    private int scalars;

    private SedumiReader(Source source, Map<String, Matrix> fields) {
        this.source = source;
        this.fields = fields;
    }

    static ConicData read(Source source) throws IOException {
        return new SedumiReader(source, MatFiles.named(source, name -> DATA.contains(name) || name.startsWith("K.")))
                .parse();
    }

    private ConicData parse() {
        int length = requireCones();
        declare("K.f", Kind.FREE);
        declare("K.l", Kind.NONNEGATIVE);
        declare("K.q", Kind.QUADRATIC);
        declare("K.r", Kind.ROTATED);
        var orders = sizes("K.s");
        var columns = columns(orders, length);
        var a = constraintMatrix(length);
        var b = vector("b", a.rows(), "the number of constraints");
        var c = vector("c", length, "the size of K");
        int width = (int) ConicData.starts(scalars, orders)[orders.size()];
        var entries = new Sparse.Builder(a.rows(), width);
        for (int k = 0; k < a.count(); k++) {
            entries.add(a.row(k), columns[a.column(k)], a.value(k));
        }
        var cost = new double[width];
        for (int j = 0; j < length; j++) {
            cost[columns[j]] += c[j];
        }
        cones.add(new Membership(Kind.ZERO, Row.all(entries.build(), Vectors.times(-1, b))));
        return new ConicData(false, Row.dense(cost, 0), scalars, orders, cones);
    }

    /** Checks K, and gives the length of x. */
    private int requireCones() {
        for (String name : fields.keySet()) {
            if (name.startsWith("K.") && !CONES.contains(name) && field(name).count() > 0) {
                throw fault(name, "this cone is not supported: use only " + Words.list(CONES) + ", with real data");
            }
        }
        double length = 0;
        for (String name : CONES) {
            for (double size : sizes(name)) {
                length += name.equals("K.s") ? size * size : size;
            }
        }
        if (length == 0) {
            throw fault("K", "it is missing, or lists no cone: save a structure with some of f, l, q, r and s");
        }
        Limits.requireShape(source, (long) length, 1);
        Footprint.requireFlat(Shape.vector((int) length));
        return (int) length;
    }

    /** The sizes in a field of K. As in SeDuMi, a zero or a missing field means no cone. */
    private List<Integer> sizes(String name) {
        var sizes = new ArrayList<Integer>();
        if (fields.containsKey(name)) {
            var entries = field(name);
            int least = name.equals("K.r") ? 2 : 1;
            for (int k = 0; k < entries.count(); k++) {
                double size = entries.value(k);
                if (size != Math.rint(size) || size < least || size > Limits.SIDE) {
                    throw fault(
                            name,
                            "the size " + Numerals.exact(size) + " is not a whole number from " + least + " to "
                                    + Limits.SIDE + ": correct it");
                }
                sizes.add((int) size);
            }
        }
        return sizes;
    }

    private void declare(String name, Kind kind) {
        for (int size : sizes(name)) {
            cones.add(new Membership(
                    kind,
                    IntStream.range(scalars, scalars + size)
                            .mapToObj(Row::variable)
                            .toList()));
            scalars += size;
        }
    }

    /** The variable of each entry of x. Entries (i, j) and (j, i) of a block share one, which symmetrizes the data. */
    private int[] columns(List<Integer> orders, int length) {
        var columns = IntStream.range(0, length).toArray();
        var starts = ConicData.starts(scalars, orders);
        int next = scalars;
        for (int k = 0; k < orders.size(); k++) {
            var shape = Shape.symmetric(orders.get(k));
            for (int j = 0; j < shape.rows(); j++) {
                for (int i = 0; i < shape.rows(); i++) {
                    columns[next++] = (int) starts[k] + shape.index(i, j);
                }
            }
        }
        return columns;
    }

    /** One constraint to a row. Either name may hold either orientation, and decides only if the matrix is square. */
    private Sparse constraintMatrix(int length) {
        String name = fields.containsKey("At") && !fields.containsKey("A") ? "At" : "A";
        var a = field(name);
        if (a.rows() == 0 && a.columns() == 0) {
            return new Sparse.Builder(0, length).build();
        }
        if (a.rows() != length && a.columns() != length) {
            throw fault(
                    name,
                    "it is " + Words.shape(a.rows(), a.columns()) + ", but the cones in K have "
                            + Words.count(length, "entry") + ": make one side that long");
        }
        return a.rows() == length && (a.columns() != length || name.equals("At")) ? a.transposed() : a;
    }

    /** A row or a column. As in SeDuMi, a single zero stands for a vector of zeros. */
    private double[] vector(String name, int length, String measure) {
        var entries = field(name);
        long size = (long) entries.rows() * entries.columns();
        boolean zeros = size <= 1 && entries.count() == 0;
        if (!zeros && (size != length || Math.min(entries.rows(), entries.columns()) > 1)) {
            throw fault(
                    name,
                    "it is " + Words.shape(entries.rows(), entries.columns()) + ", but " + measure + " is " + length
                            + ": make it a row or column of that length");
        }
        var vector = new double[length];
        for (int k = 0; k < entries.count(); k++) {
            vector[entries.row(k) + entries.column(k)] = entries.value(k);
        }
        return vector;
    }

    private Sparse field(String name) {
        var matrix = fields.get(name);
        if (matrix == null) {
            throw fault(name, "it is missing: a problem for SeDuMi has A or At, b, c and K");
        }
        if (matrix.isComplex()) {
            throw fault(
                    name,
                    "it is complex, and only real conic programs can be read: state the model with hermitian variables");
        }
        var entries = Storage.sparse(matrix);
        for (int k = 0; k < entries.count(); k++) {
            if (!Double.isFinite(entries.value(k))) {
                throw fault(
                        name + "(" + (entries.row(k) + 1) + ", " + (entries.column(k) + 1) + ")",
                        entries.value(k) + " is not a finite number: correct it");
            }
        }
        return entries;
    }

    private SigmaxException fault(String field, String problem) {
        return source.fault("field " + field, problem);
    }
}
