package dev.sigmax.internal.formats.conic;

import dev.sigmax.internal.linalg.Shape;
import java.util.List;

/**
 * Some rows, and the cone that they must lie in together.
 *
 * @param weights the positive exponents of a power cone, up to a common factor; else empty
 */
record Membership(Kind kind, List<Row> rows, List<Double> weights) {
    /** The cones, with their names and the order of their entries in the Conic Benchmark Format. */
    enum Kind {
        FREE("F"),
        NONNEGATIVE("L+"),
        NONPOSITIVE("L-"),
        ZERO("L="),
        /** (t, x) with t ≥ ‖x‖. */
        QUADRATIC("Q"),
        /** (u, v, x) with 2uv ≥ ‖x‖², where neither u nor v is negative. */
        ROTATED("QR"),
        /** (t, s, r) with t ≥ s·exp(r/s). */
        EXPONENTIAL("EXP"),
        DUAL_EXPONENTIAL("EXP*"),
        /** (p, x), where the weighted geometric mean of p is at least ‖x‖. */
        POWER("POW"),
        DUAL_POWER("POW*"),
        /** The entries of a symmetric matrix's upper triangle, row by row. They have a section of their own. */
        SEMIDEFINITE("PSDCON");

        final String keyword;

        Kind(String keyword) {
            this.keyword = keyword;
        }
    }

    Membership(Kind kind, List<Row> rows) {
        this(kind, rows, List.of());
    }

    /** The rows as a vector, or as the symmetric matrix whose triangle they are. */
    Shape shape() {
        return kind == Kind.SEMIDEFINITE
                ? Shape.symmetric((int) Math.sqrt(2.0 * rows.size()))
                : Shape.vector(rows.size());
    }
}
