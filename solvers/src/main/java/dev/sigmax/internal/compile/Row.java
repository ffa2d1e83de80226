package dev.sigmax.internal.compile;

import dev.sigmax.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.List;

/** constant + Σ weights[k] · symbol[k], where a symbol is an entry of some function's argument, or a new variable. */
record Row(int[] symbols, double[] weights, double constant) {
    static final Row ZERO = of(0);

    static Row of(double constant) {
        return new Row(new int[0], new double[0], constant);
    }

    static Row symbol(int index) {
        return new Row(new int[] {index}, new double[] {1}, 0);
    }

    static Row sum(List<Row> rows) {
        return new Row(
                rows.stream().flatMapToInt(row -> Arrays.stream(row.symbols)).toArray(),
                rows.stream().flatMapToDouble(row -> Arrays.stream(row.weights)).toArray(),
                rows.stream().mapToDouble(Row::constant).sum());
    }

    boolean isZero() {
        return symbols.length == 0 && constant == 0;
    }

    Row times(double factor) {
        if (factor == 0) {
            return ZERO;
        }
        return factor == 1 || isZero() ? this : new Row(symbols, Vectors.times(factor, weights), factor * constant);
    }

    Row plus(double number) {
        return number == 0 ? this : new Row(symbols, weights, constant + number);
    }

    Row plus(Row other) {
        if (isZero() || other.isZero()) {
            return isZero() ? other : this;
        }
        var all = Arrays.copyOf(symbols, symbols.length + other.symbols.length);
        System.arraycopy(other.symbols, 0, all, symbols.length, other.symbols.length);
        var allWeights = Arrays.copyOf(weights, all.length);
        System.arraycopy(other.weights, 0, allWeights, symbols.length, other.symbols.length);
        return new Row(all, allWeights, constant + other.constant);
    }

    Row minus(Row other) {
        return plus(other.times(-1));
    }
}
