package dev.sigmax.internal.expr;

import dev.sigmax.data.Matrix;
import java.util.List;
import java.util.function.Supplier;

/**
 * A constraint as data: an expression, and the set that it must lie in.
 *
 * @param spelling how the user wrote it
 * @param name the name that the user gave it, or nothing
 */
public record Relation(Node argument, Range range, Supplier<Notation> spelling, String name) {
    /** A set of values. */
    public sealed interface Range {
        /** Its name, and then its numbers. */
        List<Object> contents();
    }

    /** The cones that need no numbers. Only the nonnegative one takes an argument that is concave. */
    public enum Cone implements Range {
        ZERO,
        NONNEGATIVE,
        SEMIDEFINITE,
        /** The vectors (t, x) with ‖x‖ ≤ t. */
        SECOND_ORDER,
        /** The closure of the vectors (x, y, z) with y·exp(x/y) ≤ z and y &gt; 0. */
        EXPONENTIAL;

        @Override
        public List<Object> contents() {
            return List.of(name());
        }
    }

    /** The cone of the vectors (x, y, z) with x^α y^(1−α) ≥ |z|, where neither x nor y is negative. */
    public record PowerCone(double alpha) implements Range {
        @Override
        public List<Object> contents() {
            return List.of("power", alpha);
        }
    }

    /** Bounds on each entry, which may be infinite. */
    public record Box(Matrix lower, Matrix upper) implements Range {
        @Override
        public List<Object> contents() {
            return List.of("box", lower, upper);
        }
    }

    /** The matrices of at most this rank. */
    public record RankAtMost(int rank) implements Range {
        @Override
        public List<Object> contents() {
            return List.of("rank", (double) rank);
        }
    }

    /** What its multiplier is kept under: its name, or else the outline of its formula. */
    public String key() {
        return name.isEmpty() ? range.contents().get(0) + " " + Long.toHexString(argument.outline()) : name;
    }

    /** What messages call it. */
    @Override
    public String toString() {
        return name.isEmpty() ? spelling.get().text() : name;
    }
}
