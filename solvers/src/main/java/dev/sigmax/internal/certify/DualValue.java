package dev.sigmax.internal.certify;

import dev.sigmax.internal.functions.ConvexFunction;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.problem.Form;

/**
 * The dual objective of a form at some multipliers. It is a lower bound if they are feasible.
 *
 * @param size the sum of the absolute values of its parts, which sets its rounding
 */
public record DualValue(double value, double size) {
    /** −Σ (⟨bᵢ, zᵢ⟩ + hᵢ*(zᵢ)) − Σ gⱼ*(−cⱼ − Aⱼᵀz), plus the constant. Each conjugate is taken at the nearest point of its domain. */
    static DualValue of(Form form, double[][] z) {
        var total = new DualValue(form.baseConstant(), Math.abs(form.baseConstant()));
        var adjoints = form.origin();
        for (int i = 0; i < z.length; i++) {
            var term = form.terms().get(i);
            term.map().addAdjoint(1, z[i], adjoints);
            total = total.minus(conjugate(term.function(), z[i]))
                    .minus(new DualValue(Vectors.dot(term.offset(), z[i]), Vectors.absoluteDot(term.offset(), z[i])));
        }
        for (int j = 0; j < adjoints.length; j++) {
            var part = form.parts().get(j);
            var square = part.proximity();
            total = total.minus(
                    square != null
                            ? conjugate(square, Vectors.mix(-1, square.cost(), -1, adjoints[j]))
                            : conjugate(part.function(), Vectors.mix(-1, part.cost(), -1, adjoints[j])));
        }
        return total;
    }

    private static DualValue conjugate(ConvexFunction f, double[] z) {
        double value = f.isHomogeneous() ? 0 : f.measureConjugate(z).value();
        return new DualValue(value, Math.abs(value));
    }

    /** With W = G + v/q, the conjugate of h + (q/2)‖· − G‖² at v is ⟨v, G⟩ + ‖v‖²/(2q) less h's Moreau envelope at W. */
    private static DualValue conjugate(Form.Proximity square, double[] v) {
        double q = square.curvature();
        var reduced = square.plain().reduce(Vectors.plus(square.centre(), 1 / q, v));
        var nearest = reduced.function().proxPoint(reduced.argument(), 1 / q);
        double moved = Vectors.distance(nearest, reduced.argument());
        double plain = reduced.function().measure(nearest).value();
        double length = Vectors.dot(v, v) / (2 * q);
        // Each value of a spectrum has its own rounding error, so a distance of zero comes out as one of a few of
        // those.
        double whole = Vectors.norm(reduced.argument());
        return new DualValue(
                Vectors.dot(v, square.centre()) + length - plain - q / 2 * moved * moved,
                Vectors.absoluteDot(v, square.centre())
                        + length
                        + Math.abs(plain)
                        + q * (moved + nearest.length * Region.ROUNDING * whole) * whole);
    }

    private DualValue minus(DualValue part) {
        return new DualValue(value - part.value, size + part.size);
    }
}
