package dev.sigmax.study;

import dev.sigmax.base.Require;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import dev.sigmax.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** An immutable flat vector, for methods of your own. Matrices are packed into it so that inner products are kept. */
public final class Vec {
    private final double[] entries;

    Vec(double[] entries) {
        this.entries = entries;
    }

    /** A vector with a copy of these entries. */
    public static Vec of(double... entries) {
        return new Vec(entries.clone());
    }

    /** The zero vector. */
    public static Vec zeros(int size) {
        return new Vec(new double[Require.atLeast("The size", size, 0)]);
    }

    /** Vectors one after another. */
    public static Vec join(Vec... parts) {
        return new Vec(
                Vectors.join(Arrays.stream(parts).map(part -> part.entries).toArray(double[][]::new)));
    }

    /** The entries themselves, which must not be changed. */
    double[] entries(String role, int size) {
        if (entries.length != size) {
            throw new SigmaxException(role + " has " + Words.count(entries.length, "entry") + " but needs " + size
                    + ": x is as long as cost(), and z as long as offset().");
        }
        return entries;
    }

    /** The number of entries. */
    public int size() {
        return entries.length;
    }

    /** One entry. */
    public double get(int index) {
        Require.that(index >= 0 && index < size(), "The index", index, "from 0 to " + (size() - 1));
        return entries[index];
    }

    /** The sum. */
    public Vec plus(Vec other) {
        return new Vec(Vectors.plus(entries, 1, other.entries("The vector to add", size())));
    }

    /** The difference. */
    public Vec minus(Vec other) {
        return new Vec(Vectors.minus(entries, other.entries("The vector to subtract", size())));
    }

    /** A multiple. */
    public Vec times(double factor) {
        return new Vec(Vectors.times(factor, entries));
    }

    /** The entrywise product. */
    public Vec times(Vec other) {
        return new Vec(Vectors.times(entries, other.entries("The vector to multiply by", size())));
    }

    /** A function of each entry. */
    public Vec map(DoubleUnaryOperator function) {
        return new Vec(Arrays.stream(entries).map(function).toArray());
    }

    /** The inner product. */
    public double dot(Vec other) {
        return Vectors.dot(entries, other.entries("The other vector of the inner product", size()));
    }

    /** The Euclidean norm. */
    public double norm() {
        return Vectors.norm(entries);
    }

    /** A copy of the entries. */
    public double[] toArray() {
        return entries.clone();
    }

    @Override
    public String toString() {
        return "Vec of " + Words.count(size(), "entry") + ": "
                + Words.list(Arrays.stream(entries).mapToObj(Words::number).toList());
    }
}
