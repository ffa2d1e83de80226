package dev.sigmax.internal.formats.array;

import dev.sigmax.data.ComplexMatrices;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.SparseEntries;
import dev.sigmax.internal.formats.stream.Limits;
import dev.sigmax.internal.formats.stream.Source;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** MAT-files of version 4, which simulation programs still write: for each variable five integers, its name and its columns. */
final class MatVersion4 {
    private static final int HEADER_BYTES = 20;
    private static final int BIG_ENDIAN = 1000;
    private static final int TEXT = 1;
    private static final int SPARSE = 2;

    /** The bytes of a number, by the tens digit of a variable's type. */
    private static final int[] WIDTHS = {8, 4, 4, 2, 2, 1};

    private MatVersion4() {}

    /** Whether a file starts with the type of a variable, which no text does. */
    static boolean starts(byte[] head) {
        return head.length > HEADER_BYTES
                && isType(ByteBuffer.wrap(head).order(order(head)).getInt(0) % BIG_ENDIAN);
    }

    private static ByteOrder order(byte[] head) {
        return ByteBuffer.wrap(head).getInt(0) / BIG_ENDIAN == 1 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }

    private static boolean isType(int type) {
        return type >= 0 && type / 10 < WIDTHS.length && type % 10 <= SPARSE;
    }

    static <T> T read(Source source, Variables.Choice<T> choice) throws IOException {
        var variables = new Variables(source);
        var all = source.head((int) Math.min(source.length(), Integer.MAX_VALUE - Long.BYTES));
        var bytes = ByteBuffer.wrap(all).order(order(all));
        while (bytes.hasRemaining()) {
            int type = bytes.getInt() % BIG_ENDIAN;
            int rows = bytes.getInt();
            int columns = bytes.getInt();
            boolean complex = bytes.getInt() != 0;
            int nameLength = bytes.getInt();
            Limits.requireDense(source, rows, columns);
            long size = isType(type) ? (long) rows * columns * WIDTHS[type / 10] * (complex ? 2 : 1) : -1;
            if (size < 0 || nameLength < 1 || size + nameLength > bytes.remaining()) {
                throw new EOFException();
            }
            String name = new String(all, bytes.position(), nameLength - 1, StandardCharsets.ISO_8859_1);
            var data = bytes.slice(bytes.position() + nameLength, (int) size).order(bytes.order());
            bytes.position(bytes.position() + nameLength + (int) size);
            if (type % 10 != TEXT) {
                variables.add(name, (long) rows * columns <= 1, () -> {
                    var a = Matrix.of(rows, columns, (i, j) -> entry(data, type / 10, i + rows * j));
                    if (complex) {
                        return List.of(ComplexMatrices.complex(
                                a,
                                Matrix.of(rows, columns, (i, j) -> entry(data, type / 10, i + rows * (columns + j)))));
                    }
                    return List.of(type % 10 == SPARSE ? sparse(source, a) : a);
                });
            }
        }
        return choice.from(variables);
    }

    private static double entry(ByteBuffer data, int precision, int index) {
        int at = index * WIDTHS[precision];
        return switch (precision) {
            case 0 -> data.getDouble(at);
            case 1 -> data.getFloat(at);
            case 2 -> data.getInt(at);
            case 3 -> data.getShort(at);
            case 4 -> Short.toUnsignedInt(data.getShort(at));
            default -> Byte.toUnsignedInt(data.get(at));
        };
    }

    /** Rows (i, j, value) that count from 1, with two columns for a complex value. The last gives the size. */
    private static Matrix sparse(Source source, Matrix triples) {
        int last = triples.rows() - 1;
        Limits.requireShape(source, (long) triples.get(last, 0), (long) triples.get(last, 1));
        return SparseEntries.ofTriples(
                (int) triples.get(last, 0),
                (int) triples.get(last, 1),
                Matrix.of(last, triples.columns(), (k, j) -> triples.get(k, j) - (j < 2 ? 1 : 0)));
    }
}
