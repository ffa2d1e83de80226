package dev.sigmax.internal.formats.array;

import dev.sigmax.data.Matrix;
import dev.sigmax.data.MatrixEntries;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.linalg.Vectors;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5Serializable;
import us.hebi.matlab.mat.format.Mat5Type;
import us.hebi.matlab.mat.format.Mat5WriteUtil;
import us.hebi.matlab.mat.types.AbstractArray;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Sink;

/** A sparse matrix in compressed columns, for the MAT-file library, which can write one but not build one. */
final class MatSparse extends AbstractArray implements Mat5Serializable, Mat5Serializable.Mat5Attributes {
    private final int[] rowIndex;
    private final int[] columnStart;
    /** The real parts and, of a complex matrix, the imaginary ones. */
    private final List<double[]> parts;

    MatSparse(Matrix a) {
        super(new int[] {a.rows(), a.columns()});
        var byColumns = Storage.sparse(MatrixEntries.abs(a)).transposed();
        // MATLAB wants room for one entry even in a matrix of zeros.
        int count = byColumns.count();
        rowIndex = IntStream.range(0, Math.max(1, count))
                .map(k -> k < count ? byColumns.column(k) : 0)
                .toArray();
        parts = Storage.parts(a).stream()
                .map(part -> Vectors.of(
                        rowIndex.length, k -> k < count ? part.get(byColumns.column(k), byColumns.row(k)) : 0))
                .toList();
        columnStart =
                IntStream.rangeClosed(0, a.columns()).map(byColumns::rowStart).toArray();
    }

    @Override
    public int getMat5Size(String name) {
        return Mat5.MATRIX_TAG_SIZE
                + Mat5WriteUtil.computeArrayHeaderSize(name, this)
                + Mat5Type.Int32.computeSerializedSize(rowIndex.length)
                + Mat5Type.Int32.computeSerializedSize(columnStart.length)
                + parts.size() * Mat5Type.Double.computeSerializedSize(rowIndex.length);
    }

    @Override
    public void writeMat5(String name, boolean global, Sink sink) throws IOException {
        Mat5WriteUtil.writeMatrixTag(name, this, sink);
        Mat5WriteUtil.writeArrayHeader(name, global, this, sink);
        for (var indices : List.of(rowIndex, columnStart)) {
            Mat5Type.Int32.writeTag(indices.length, sink);
            sink.writeInts(indices, 0, indices.length);
            Mat5Type.Int32.writePadding(indices.length, sink);
        }
        for (var values : parts) {
            Mat5Type.Double.writeTag(values.length, sink);
            sink.writeDoubles(values, 0, values.length);
        }
    }

    @Override
    public MatlabType getType() {
        return MatlabType.Sparse;
    }

    @Override
    public boolean isLogical() {
        return false;
    }

    @Override
    public boolean isComplex() {
        return parts.size() > 1;
    }

    @Override
    public int getNzMax() {
        return rowIndex.length;
    }

    @Override
    protected int subHashCode() {
        return Arrays.hashCode(rowIndex);
    }

    @Override
    protected boolean subEqualsGuaranteedSameClass(Object other) {
        return this == other;
    }

    @Override
    public void close() {}
}
