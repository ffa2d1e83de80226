package dev.sigmax.internal.formats.array;

import dev.sigmax.internal.linalg.Sparse;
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
    private final double[] values;

    MatSparse(Sparse a) {
        super(new int[] {a.rows(), a.columns()});
        var byColumns = a.transposed();
        // MATLAB wants room for one entry even in a matrix of zeros.
        rowIndex = new int[Math.max(1, a.count())];
        values = new double[rowIndex.length];
        for (int k = 0; k < a.count(); k++) {
            rowIndex[k] = byColumns.column(k);
            values[k] = byColumns.value(k);
        }
        columnStart =
                IntStream.rangeClosed(0, a.columns()).map(byColumns::rowStart).toArray();
    }

    @Override
    public int getMat5Size(String name) {
        return Mat5.MATRIX_TAG_SIZE
                + Mat5WriteUtil.computeArrayHeaderSize(name, this)
                + Mat5Type.Int32.computeSerializedSize(rowIndex.length)
                + Mat5Type.Int32.computeSerializedSize(columnStart.length)
                + Mat5Type.Double.computeSerializedSize(values.length);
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
        Mat5Type.Double.writeTag(values.length, sink);
        sink.writeDoubles(values, 0, values.length);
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
        return false;
    }

    @Override
    public int getNzMax() {
        return values.length;
    }

    @Override
    protected int subHashCode() {
        return Arrays.hashCode(values);
    }

    @Override
    protected boolean subEqualsGuaranteedSameClass(Object other) {
        return this == other;
    }

    @Override
    public void close() {}
}
