package dev.sigmax.internal.linalg;

import java.util.function.IntFunction;

/** A vector of a product space, as one {@link Flat} for each factor, with the same operations in place. */
public final class Blocks {
    private final Flat[] parts;

    private Blocks(Flat[] parts) {
        this.parts = parts;
    }

    /** The blocks that a rule gives, which is asked for them in order. */
    public static Blocks of(int count, IntFunction<Flat> part) {
        var parts = new Flat[count];
        for (int i = 0; i < count; i++) {
            parts[i] = part.apply(i);
        }
        return new Blocks(parts);
    }

    public int count() {
        return parts.length;
    }

    public Flat get(int i) {
        return parts[i];
    }

    /** A view of these blocks and then others. */
    public Blocks followedBy(Blocks others) {
        return of(parts.length + others.count(), i -> i < parts.length ? parts[i] : others.get(i - parts.length));
    }

    /** this ← α a + β b. Blocks of the operands beyond this one's are left out. */
    public Blocks set(double alpha, Blocks a, double beta, Blocks b) {
        for (int i = 0; i < parts.length; i++) {
            parts[i].set(alpha, a.parts[i], beta, b.parts[i]);
        }
        return this;
    }

    /** this ← factor · a. */
    public Blocks set(double factor, Blocks a) {
        for (int i = 0; i < parts.length; i++) {
            parts[i].set(factor, a.parts[i]);
        }
        return this;
    }

    /** this ← this + factor · b. */
    public Blocks add(double factor, Blocks b) {
        return set(1, this, factor, b);
    }

    /** this ← factor · this. */
    public Blocks scale(double factor) {
        return set(factor, this);
    }

    public double dot(Blocks b) {
        double sum = 0;
        for (int i = 0; i < parts.length; i++) {
            sum += parts[i].dot(b.parts[i]);
        }
        return sum;
    }

    public double norm() {
        return Math.sqrt(dot(this));
    }

    public double distance(Blocks b) {
        double distance = 0;
        for (int i = 0; i < parts.length; i++) {
            distance = Math.hypot(distance, parts[i].distance(b.parts[i]));
        }
        return distance;
    }

    /** Each block's {@link Flat#toArray}. */
    public double[][] toArrays() {
        var arrays = new double[parts.length][];
        for (int i = 0; i < parts.length; i++) {
            arrays[i] = parts[i].toArray();
        }
        return arrays;
    }
}
