package dev.sigmax.internal.formats.array;

import dev.sigmax.base.Words;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.formats.stream.Limits;
import dev.sigmax.internal.formats.stream.Lines;
import dev.sigmax.internal.formats.stream.Source;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Field;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One array in NumPy's format. Its entries stream straight into the matrix, and nothing is ever unpickled. */
public final class Npy {
    private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y'};
    private static final int LONGEST_HEADER = 1 << 16;
    private static final int CHUNK_BYTES = 1 << 16;
    private static final int ALIGNMENT = 64;
    private static final int COLUMNS_AT_ONCE = 32;
    private static final Pattern TYPE =
            Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([<>|=]?)([a-zA-Z?])(\\d{0,6})[^'\"]*['\"]");
    private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
    private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([\\d\\s,L]*)\\)");
    private static final Set<String> NUMERIC_TYPES = Set.of(
            "f2", "f4", "f8", "f12", "f16", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "b1", "c8", "c16", "c24",
            "c32");

    private final Source source;
    private final InputStream in;
    private final char kind;
    private final int width;
    private final boolean columnMajor;
    private final long[] shape;
    private final long available;
    private final ByteBuffer chunk;

    /** Reads the header from a stream of {@code length} bytes. */
    public Npy(Source source, InputStream in, long length) throws IOException {
        this.source = source;
        this.in = in;
        if (!Arrays.equals(in.readNBytes(MAGIC.length), MAGIC)) {
            throw source.fault("it is not a NumPy array: save it with numpy.save");
        }
        int version = bytes(2).get();
        int size = version == 1 ? Short.toUnsignedInt(bytes(2).getShort()) : bytes(4).getInt();
        if (version < 1 || version > 3 || size < 0 || size > LONGEST_HEADER) {
            throw source.fault("its NumPy header has version " + version + " and " + size + " bytes: save it again");
        }
        String header = new String(bytes(size).array(), StandardCharsets.UTF_8);
        var type = TYPE.matcher(header);
        var order = ORDER.matcher(header);
        var axes = SHAPE.matcher(header);
        if (!order.find() || !axes.find()) {
            throw source.fault("its NumPy header " + Source.quote(header) + " is damaged: save it again");
        }
        boolean simple = type.find();
        kind = simple ? type.group(2).charAt(0) : 'V';
        width = simple ? Integer.parseInt("0" + type.group(3)) * (kind == 'U' ? Integer.BYTES : 1) : 0;
        columnMajor = order.group(1).equals("True");
        shape = Lines.words(axes.group(1), ",L\n\r\013").stream()
                .mapToLong(axis -> (long) Double.parseDouble(axis))
                .toArray();
        available = length - size - MAGIC.length - (version == 1 ? 4 : 6);
        chunk = ByteBuffer.allocate(Math.max(1, CHUNK_BYTES / Math.max(1, width)) * width)
                .order(simple && type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
                .limit(0);
    }

    private ByteBuffer bytes(int count) throws IOException {
        var bytes = in.readNBytes(count);
        if (bytes.length < count) {
            throw new EOFException();
        }
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    public static List<Matrix> read(Source source) throws IOException {
        try (var in = source.open()) {
            return new Npy(source, in, source.length()).matrices();
        }
    }

    public long[] shape() {
        return shape;
    }

    boolean isText() {
        return kind == 'U' || kind == 'S';
    }

    /** The number of entries, once it is known that the file holds them. */
    private long count() {
        double count = Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
        if (count * width != available) {
            throw source.fault("its header promises an array of shape " + Arrays.toString(shape) + " with "
                    + Words.count(width, "byte") + " to an entry, but " + Words.count(available, "byte")
                    + " follow: copy or save it again, with one array to a file");
        }
        return (long) count;
    }

    /** One matrix, or one for each index of the first of three axes. */
    public List<Matrix> matrices() throws IOException {
        if (!NUMERIC_TYPES.contains("" + kind + width)) {
            throw source.fault("the array holds "
                    + (kind == 'O'
                            ? "pickled Python objects, which are never loaded"
                            : isText() ? "text" : "records, dates or an unknown type")
                    + ": save it with astype(float)");
        }
        if (shape.length > 3) {
            throw source.fault("the array has " + shape.length + " axes, but at most 3 can be read: reshape it");
        }
        long entries = count();
        long count = shape.length == 3 ? shape[0] : 1;
        long rows = shape.length == 0 ? 1 : shape[shape.length == 3 ? 1 : 0];
        long columns = shape.length < 2 ? 1 : shape[shape.length - 1];
        Limits.requireMatrices(source, count);
        Limits.requireDense(source, rows, field().width() * columns);
        var all = Stream.generate(() -> Dense.zeros((int) rows, field().width() * (int) columns))
                .limit(count)
                .toList();
        if (entries > 0 && columnMajor) {
            fillByColumns(all);
        } else if (entries > 0) {
            fillByRows(all);
        }
        source.account()
                .add(
                        isFloating() && partWidth() == Double.BYTES
                                ? ""
                                : "converted from "
                                        + (kind == 'b'
                                                ? "bool"
                                                : (kind == 'c'
                                                                ? "complex"
                                                                : kind == 'f' ? "float" : kind == 'i' ? "int" : "uint")
                                                        + Byte.SIZE * width));
        return all.stream().map(a -> Storage.matrix(field(), a)).toList();
    }

    private Field field() {
        return kind == 'c' ? Field.COMPLEX : Field.REAL;
    }

    private boolean isFloating() {
        return kind == 'f' || kind == 'c';
    }

    /** The bytes of one real number, of which a complex entry has two. */
    private int partWidth() {
        return width / field().width();
    }

    private void fillByRows(List<Dense> all) throws IOException {
        var run = new double[CHUNK_BYTES / Double.BYTES];
        for (var a : all) {
            var flat = a.reshape(1, a.rows() * a.columns());
            for (int at = 0; at < flat.columns(); at += run.length) {
                int length = Math.min(run.length, flat.columns() - at);
                for (int k = 0; k < length; k++) {
                    run[k] = next();
                }
                flat.setRun(0, at, run, 0, length);
            }
        }
    }

    private void fillByColumns(List<Dense> all) throws IOException {
        var first = all.get(0);
        int parts = field().width();
        if (all.size() == 1 && parts == 1 && first.columns() > COLUMNS_AT_ONCE * COLUMNS_AT_ONCE) {
            // A strip at a time, since writing down single columns of a wide matrix misses the cache at every entry.
            var strip = Dense.zeros(/* rows= */ COLUMNS_AT_ONCE, /* columns= */ first.rows());
            for (int j = 0; j < first.columns(); j += COLUMNS_AT_ONCE) {
                var part = strip.rowBlock(0, Math.min(COLUMNS_AT_ONCE, first.columns() - j));
                fillByRows(List.of(part));
                first.block(0, j, first.rows(), part.rows()).loadTransposed(part);
            }
            return;
        }
        for (int j = 0; j < first.columns(); j += parts) {
            for (int i = 0; i < first.rows(); i++) {
                for (var a : all) {
                    for (int part = 0; part < parts; part++) {
                        a.set(i, j + part, next());
                    }
                }
            }
        }
    }

    /** The entries of an array of text. */
    public List<String> texts() throws IOException {
        var texts = new ArrayList<String>();
        var charset = kind == 'S'
                ? StandardCharsets.UTF_8
                : Charset.forName(chunk.order() == ByteOrder.BIG_ENDIAN ? "UTF-32BE" : "UTF-32LE");
        for (long k = width == 0 ? 0 : count(); k > 0; k--) {
            String padded = new String(bytes(width).array(), charset);
            texts.add(padded.indexOf(0) < 0 ? padded : padded.substring(0, padded.indexOf(0)));
        }
        return texts;
    }

    private double next() throws IOException {
        if (!chunk.hasRemaining()) {
            chunk.clear().limit(in.readNBytes(chunk.array(), 0, chunk.capacity()));
            if (chunk.remaining() < width) {
                throw new EOFException();
            }
        }
        if (isFloating()) {
            return switch (partWidth()) {
                case 8 -> chunk.getDouble();
                case 4 -> chunk.getFloat();
                case 2 -> half(chunk.getShort());
                default -> extended();
            };
        }
        long signed = switch (width) {
            case 8 -> chunk.getLong();
            case 4 -> chunk.getInt();
            case 2 -> chunk.getShort();
            default -> chunk.get();
        };
        return kind == 'i' ? (double) signed : unsigned(signed, width);
    }

    /** The value of an unsigned integer of {@code bytes} bytes that was read as a signed one. */
    static double unsigned(long signed, int bytes) {
        if (signed >= 0 || bytes < Long.BYTES) {
            return (double) (signed >= 0 ? signed : signed + (1L << (Byte.SIZE * bytes)));
        }
        return 2.0 * (double) ((signed >>> 1) | (signed & 1));
    }

    /** IEEE binary16: a sign, 5 bits of exponent and 10 of fraction. */
    private static double half(short bits) {
        int exponent = (bits >> 10) & 0x1f;
        int fraction = bits & 0x3ff;
        double size = exponent == 0x1f
                ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
                : Math.scalb((double) (exponent == 0 ? fraction : fraction + 0x400), Math.max(exponent, 1) - 25);
        return bits < 0 ? -size : size;
    }

    /** Intel's long double: 64 bits of significand, 15 of exponent and a sign, then padding. */
    private double extended() {
        var bytes = new byte[partWidth()];
        chunk.get(bytes);
        boolean big = chunk.order() == ByteOrder.BIG_ENDIAN;
        var entry = ByteBuffer.wrap(bytes).order(chunk.order());
        long significand = entry.getLong(big ? bytes.length - 8 : 0);
        short top = entry.getShort(big ? bytes.length - 10 : 8);
        int exponent = top & 0x7fff;
        // Other processors store IEEE binary128 under the same name, which lacks the explicit leading bit.
        if ((exponent != 0) != (significand < 0)
                || (exponent == 0 && isQuadExponent(entry.getShort(big ? 0 : bytes.length - 2)))) {
            throw source.fault("its long doubles are not in Intel's format: save the array with astype(float)");
        }
        double size = exponent == 0x7fff
                ? (significand << 1 == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
                : Math.scalb(unsigned(significand, Long.BYTES), exponent - 16383 - 63);
        return top < 0 ? -size : size;
    }

    private static boolean isQuadExponent(short top) {
        return Math.abs((top & 0x7fff) - 16383) <= Double.MAX_EXPONENT;
    }

    /** Writes matrices of one shape: as two axes, or as three if {@code stacked}. */
    public static void write(List<Matrix> all, boolean stacked, OutputStream out) throws IOException {
        var first = all.get(0);
        var field = Storage.field(all.toArray(Matrix[]::new));
        writeHeader(
                field == Field.REAL ? "<f8" : "<c16",
                (stacked ? all.size() + ", " : "") + first.rows() + ", " + first.columns(),
                out);
        var bytes = ByteBuffer.allocate(CHUNK_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        for (var a : all) {
            var dense = Storage.dense(field, a);
            for (int i = 0; i < a.rows(); i++) {
                for (int j = 0; j < dense.columns(); j++) {
                    if (!bytes.putDouble(dense.get(i, j)).hasRemaining()) {
                        out.write(bytes.clear().array());
                    }
                }
            }
        }
        out.write(bytes.array(), 0, bytes.position());
    }

    static void writeTexts(List<String> texts, OutputStream out) throws IOException {
        int width = Math.max(1, texts.stream().mapToInt(String::length).max().orElse(0));
        writeHeader("<U" + width, texts.size() + ",", out);
        for (String text : texts) {
            out.write(Arrays.copyOf(text.getBytes(Charset.forName("UTF-32LE")), width * Integer.BYTES));
        }
    }

    static void writeHeader(String type, String shape, OutputStream out) throws IOException {
        String header = "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + shape + "), }";
        header += " ".repeat(Math.floorMod(-(MAGIC.length + 5 + header.length()), ALIGNMENT)) + "\n";
        out.write(MAGIC);
        out.write(new byte[] {1, 0, (byte) header.length(), (byte) (header.length() >> Byte.SIZE)});
        out.write(header.getBytes(StandardCharsets.US_ASCII));
    }
}
