package dev.sigmax.internal.methods.gradient;

import dev.sigmax.internal.functions.LargestSum;
import dev.sigmax.internal.functions.Spectral;
import dev.sigmax.internal.linalg.Scratch;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.problem.Candidate;
import dev.sigmax.internal.problem.Form;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A form that is a smooth function of one semidefinite matrix with a given trace, as the fit of a density matrix is.
 *
 * @param traceTerm the place of the term that says factor · tr X = factor · trace
 */
record StateFit(Form form, Spectral cone, int traceTerm, double factor, double trace) {
    /** The slack's least eigenvalue is this share of the gradient, so that rounding leaves it semidefinite. */
    private static final double MARGIN = 1e-12;

    /** The objective at x, its gradient, and the gradient of each smooth term. Outside the domain it has only its value. */
    record Point(double[] x, double value, double[] gradient, double[][] z) {}

    /** Null for any other form. */
    static @Nullable StateFit of(Form form) {
        var terms = form.terms();
        if (form.parts().size() != 1
                || !(form.parts().get(0).function() instanceof Spectral cone && cone.isSemidefiniteCone())
                || terms.size() < 2) {
            return null;
        }
        var rough = IntStream.range(0, terms.size())
                .filter(t -> !terms.get(t).function().isSmooth())
                .toArray();
        if (rough.length != 1) {
            return null;
        }
        var term = terms.get(rough[0]);
        if (!term.isEquality() || term.size() != 1 || !term.involvesOnly(0)) {
            return null;
        }
        var row = term.map().soleMap().adjoint(new double[] {1});
        double trace = term.offset()[0] / row[0];
        return trace > 0
                        && Double.isFinite(trace)
                        && Vectors.distance(
                                        row, Vectors.times(row[0], cone.shape().identity()))
                                == 0
                ? new StateFit(form, cone, rough[0], row[0], trace)
                : null;
    }

    /** The multiple of the identity that has the trace. */
    double[] centre() {
        return Vectors.times(trace / cone.shape().rows(), cone.shape().identity());
    }

    /** The greatest distance between two feasible matrices. */
    double diameter() {
        return Math.sqrt(2) * trace;
    }

    /** The nearest feasible matrix. Its eigenvalues are projected onto a simplex, the set that the largest entry supports. */
    double[] project(double[] v) {
        var simplex = new LargestSum(cone.shape().rows(), 1, false, trace).conjugate();
        return cone.transform(v, values -> simplex.proxPoint(values, 1));
    }

    Point at(double[] x) {
        var cost = form.parts().get(0).cost();
        double value = form.constant() + Vectors.dot(cost, x);
        var gradient = new double[][] {cost.clone()};
        var z = new double[form.terms().size()][];
        try (var scratch = new Scratch()) {
            for (int t = 0; t < z.length && Double.isFinite(value); t++) {
                if (t != traceTerm) {
                    var term = form.terms().get(t);
                    var evaluation = term.function().gradient(scratch.vector(term.argument(new double[][] {x})));
                    value += evaluation.value();
                    if (Double.isFinite(value)) {
                        z[t] = evaluation.point().toArray().clone();
                        term.map().addAdjoint(1, z[t], gradient);
                    }
                }
            }
        }
        return new Point(x, value, gradient[0], z);
    }

    /** The trace's multiplier is the least that makes the slack semidefinite, so the gap is that of Frank and Wolfe. */
    Candidate candidate(Point at) {
        var values = cone.reduce(at.gradient()).argument();
        var z = at.z().clone();
        z[traceTerm] = new double[] {
            (MARGIN * Vectors.norm(values) - Arrays.stream(values).min().orElseThrow()) / factor
        };
        return new Candidate(new double[][] {at.x()}, z);
    }
}
