package dev.sigmax.internal.problem;

import dev.sigmax.internal.functions.ConvexFunction;
import dev.sigmax.internal.functions.Piecewise;
import dev.sigmax.internal.functions.Spectral;
import dev.sigmax.internal.linalg.Blas;
import dev.sigmax.internal.linalg.Scratch;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Vectors;
import java.util.function.UnaryOperator;

/** A way to move one variable without leaving its own domain: a metric for steps, and the step itself. */
record Chart(UnaryOperator<double[]> metric, UnaryOperator<double[]> move) {
    /** Moves every entry alike. A step that leaves a box is clipped; any other domain is checked afterwards. */
    static Chart flat(ConvexFunction own, double[] x) {
        return new Chart(g -> g, g -> clipped(own, Vectors.plus(x, 1, g)));
    }

    /** Moves along the face of the domain that x lies on, so zeros, bounds and the rank stay as they are. */
    static Chart alongFace(ConvexFunction own, double[] x) {
        if (own instanceof Piecewise f) {
            var free = Vectors.of(
                    x.length,
                    i -> x[i] <= f.lower().at(i)
                                    || x[i] >= f.upper().at(i)
                                    || (f.absolute().at(i) > 0
                                            && x[i] == f.kink().at(i))
                            ? 0
                            : 1);
            return new Chart(
                    g -> Vectors.times(free, g), g -> clipped(own, Vectors.plus(x, 1, Vectors.times(free, g))));
        }
        if (own instanceof Spectral spectral && !Double.isNaN(spectral.floor())) {
            return congruence(spectral.shape(), spectral.floor(), x);
        }
        var domain = own.domain();
        var tangent = domain.prox(x, 1).jacobian(0, 1);
        return new Chart(
                tangent::apply,
                g -> domain.prox(Vectors.plus(x, 1, tangent.apply(g)), 1).point());
    }

    private static double[] clipped(ConvexFunction own, double[] x) {
        return own instanceof Piecewise f ? f.domain().prox(x, 1).point() : x;
    }

    /** X ← (I + Λ) X (I + Λ), about the floor. With a diagonal Λ this is the rescaling of a correlation matrix. */
    private static Chart congruence(Shape shape, double floor, double[] x) {
        var identity = shape.identity();
        var above = shape.matrix(Vectors.plus(x, -floor, identity));
        int n = shape.rows();
        UnaryOperator<double[]> metric = g -> {
            try (var scratch = new Scratch()) {
                var lambda = shape.unpack(g, scratch.matrix(n, n)).mirrorUpper();
                return shape.pack(Blas.symmetricProduct(1, lambda, above, 0, scratch.matrix(n, n)));
            }
        };
        return new Chart(metric, g -> {
            var side = shape.matrix(Vectors.plus(g, 1, identity));
            return Vectors.addTo(shape.pack(Blas.product(Blas.product(side, above), side)), floor, identity);
        });
    }
}
