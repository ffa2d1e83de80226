package dev.sigmax.internal.formats.stream;

import dev.sigmax.base.Words;
import dev.sigmax.data.ComplexMatrices;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.SparseEntries;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.linalg.Dense;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Numbers that stand for a missing value: those that the user names, and those that look as if they might. */
public final class MissingCodes {
    /** What agencies and data libraries use. Shorter runs of nines are too often real values. */
    private static final double[] COMMON = {
        -99, -99.9, -99.99, -999, -999.9, -999.99, -9999, -9999.9, -9999.99, -99999, -999999, 999.9, 999.99, 9999,
        9999.9, 9999.99, 99999, 999999
    };

    private static final double SMALLEST_COMMON = 99;

    /** A code stands apart: no real value of its sign reaches this share of it. */
    private static final double APART = 0.9;

    private final double[] named;

    public MissingCodes(Options options) {
        named = options.missing().stream()
                .map(MissingCodes::number)
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .toArray();
    }

    private static @Nullable Double number(String code) {
        var value = Numerals.parse(code, '.');
        return value != null ? value : Numerals.parse(code, ',');
    }

    /** NaN if the user named this value as a code, and else the value. */
    public double decode(double value) {
        return isAmong(named, value) ? Double.NaN : value;
    }

    /** A code that was stored in single precision counts too. */
    private static boolean isAmong(double[] codes, double value) {
        for (double code : codes) {
            if (value == code || value == (float) code) {
                return true;
            }
        }
        return false;
    }

    /** The matrix with gaps for the named codes. The account tells of them, and of values that may be others. */
    public Matrix apply(Matrix given, Source source) {
        var a = named.length == 0 ? given : decode(given, source.account());
        var suspects = a.isSparse() || a.isComplex() ? List.<String>of() : suspects(Storage.dense(a));
        if (!suspects.isEmpty()) {
            String note = Words.list(suspects) + " may stand for a missing value: if so, give "
                    + Source.option("missing(\"" + String.join("\", \"", suspects) + "\")");
            source.account().add(note);
            source.warn(note);
        }
        return a;
    }

    /** A code is a real number, so an entry with an imaginary part is none. */
    private Matrix decode(Matrix a, Account account) {
        var real = ComplexMatrices.real(a);
        var imaginary = ComplexMatrices.imaginary(a);
        long[] count = {0};
        Matrix.Entries decoded = (i, j) -> {
            double value = real.get(i, j);
            boolean isCode = isAmong(named, value) && imaginary.get(i, j) == 0;
            count[0] += isCode ? 1 : 0;
            return isCode ? Double.NaN : value;
        };
        Matrix result;
        if (a.isSparse()) {
            var entries = new SparseEntries(a.rows(), a.columns());
            SparseEntries.forEach(real, (i, j, value) -> entries.add(i, j, decoded.at(i, j)));
            result = entries.build();
        } else {
            result = Matrix.of(a.rows(), a.columns(), decoded);
        }
        account.count(count[0], "code", "taken as missing");
        result = result.withLabels(a.rowLabels(), a.columnLabels());
        return a.isComplex() ? ComplexMatrices.complex(result, imaginary) : result;
    }

    private static List<String> suspects(Dense a) {
        var found = new TreeSet<Double>();
        double least = 0;
        double most = 0;
        var row = new double[a.columns()];
        for (int i = 0; i < a.rows() && row.length > 0; i++) {
            a.getRow(i, row);
            for (double value : row) {
                if (Math.abs(value) >= SMALLEST_COMMON && isAmong(COMMON, value)) {
                    found.add(value);
                } else if (Double.isFinite(value)) {
                    least = Math.min(least, value);
                    most = Math.max(most, value);
                }
            }
        }
        var suspects = new ArrayList<String>();
        for (double code : found) {
            if (code < 0 ? least > APART * code : most < APART * code) {
                suspects.add(Words.number(code));
            }
        }
        return suspects;
    }
}
