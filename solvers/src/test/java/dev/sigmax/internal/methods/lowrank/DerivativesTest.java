package dev.sigmax.internal.methods.lowrank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sigmax.data.Matrices;
import dev.sigmax.dsl.Dsl;
import dev.sigmax.dsl.Functions;
import dev.sigmax.internal.compile.factor.Factoring;
import dev.sigmax.internal.linalg.Factor;
import dev.sigmax.internal.linalg.Scratch;
import dev.sigmax.internal.linalg.Vectors;
import org.junit.jupiter.api.Test;

class DerivativesTest {
    /** Scaling onto the spheres is a retraction of second order, so differences along it give the Riemannian Hessian. */
    @Test
    void gradientAndHessianMatchFiniteDifferences() {
        int n = 7;
        var x = Dsl.symmetric("X", n);
        var model = Dsl.minimize(Dsl.inner(Matrices.randomNormal(n, n, 1), x).plus(Functions.frobeniusNorm(x.minus(1))))
                .subjectTo(
                        x.psd(),
                        Dsl.trace(x.slice(0, 3, 0, 3)).eq(2),
                        x.entry(3, 3).eq(5),
                        Dsl.trace(x).le(6),
                        x.entry(1, 5).eq(0.3));
        var problem =
                new Lagrangian(Factoring.of(model.statement(), order -> 1e6).problem());
        try (var space = new Scratch()) {
            var at = new Point(problem, problem.randomFactor(5), problem.zeroMultipliers(), 2, space);
            var here = new Derivatives(at);
            var raw = Factor.of(n, Vectors.random(5 * n, 2));
            var along = problem.spheres.sums(Vectors.of(n, i -> raw.rowProduct(i, at.r, i)));
            var d = raw.plus(
                    -1, at.r.scaledRows(Vectors.of(n, i -> along[problem.spheres.groups()[i]])));
            double h = 1e-4;
            double ahead = at.at(at.r.plus(h, d)).value;
            double behind = at.at(at.r.plus(-h, d)).value;
            assertThat(2 * Vectors.dot(here.gradient.entries(), d.entries()))
                    .isCloseTo((ahead - behind) / (2 * h), withinPercentage(1e-3));
            assertThat(2 * here.hessian(d, Factor.zeros(n, 5), new double[n]))
                    .isCloseTo((ahead - 2 * at.value + behind) / (h * h), withinPercentage(1e-2));
        }
    }
}
