package dev.sigmax.dsl;

import static dev.sigmax.data.Matrices.column;
import static dev.sigmax.data.Matrices.matrix;
import static dev.sigmax.data.Matrices.randomNormal;
import static dev.sigmax.data.MatrixEntries.entropy;
import static dev.sigmax.data.MatrixEntries.exp;
import static dev.sigmax.data.MatrixMeasures.inner;
import static dev.sigmax.data.MatrixMeasures.maxNorm;
import static dev.sigmax.data.MatrixMeasures.sum;
import static dev.sigmax.data.MatrixShapes.diagonalMatrix;
import static dev.sigmax.dsl.Aggregates.inner;
import static dev.sigmax.dsl.Aggregates.logSumExp;
import static dev.sigmax.dsl.Aggregates.max;
import static dev.sigmax.dsl.Aggregates.quadForm;
import static dev.sigmax.dsl.Aggregates.sum;
import static dev.sigmax.dsl.Dsl.diagonalMatrix;
import static dev.sigmax.dsl.Dsl.inner;
import static dev.sigmax.dsl.Dsl.maximize;
import static dev.sigmax.dsl.Dsl.minimize;
import static dev.sigmax.dsl.Dsl.product;
import static dev.sigmax.dsl.Dsl.scalar;
import static dev.sigmax.dsl.Dsl.sum;
import static dev.sigmax.dsl.Dsl.symmetric;
import static dev.sigmax.dsl.Dsl.trace;
import static dev.sigmax.dsl.Dsl.vector;
import static dev.sigmax.dsl.EntryFunctions.abs;
import static dev.sigmax.dsl.EntryFunctions.entropy;
import static dev.sigmax.dsl.EntryFunctions.exp;
import static dev.sigmax.dsl.EntryFunctions.log;
import static dev.sigmax.dsl.EntryFunctions.maximum;
import static dev.sigmax.dsl.EntryFunctions.power;
import static dev.sigmax.dsl.EntryFunctions.sqrt;
import static dev.sigmax.dsl.EntryFunctions.square;
import static dev.sigmax.dsl.Functions.groupNorm;
import static dev.sigmax.dsl.Functions.l1Norm;
import static dev.sigmax.dsl.Functions.l2Norm;
import static dev.sigmax.dsl.Functions.leastSquares;
import static dev.sigmax.dsl.Functions.logDet;
import static dev.sigmax.dsl.Functions.matrixFrac;
import static dev.sigmax.dsl.Functions.maxNorm;
import static dev.sigmax.dsl.Functions.negativeVonNeumannEntropy;
import static dev.sigmax.dsl.Operators.spectralFunction;
import static dev.sigmax.solve.Methods.adm;
import static dev.sigmax.solve.Methods.interiorPoint;
import static dev.sigmax.solve.Methods.sndppa;
import static dev.sigmax.solve.Sweeps.linspace;
import static dev.sigmax.solve.Sweeps.logspace;
import static dev.sigmax.solve.Sweeps.sweep;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sigmax.base.Status;
import dev.sigmax.solve.Solution;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a user of the composing functions meets: refusals, names, zeros, conflicts and sweeps. */
class CompositionTest {
    private final Affine x = vector("x", 3);

    @Test
    void aRefusalNamesThePartItsCurvatureAndTheRewriting() {
        assertThatThrownBy(() -> minimize(leastSquares(x).plus(sqrt(l1Norm(x)))))
                .hasMessageContainingAll(
                        "sqrt(‖x‖₁) breaks", "concave and increasing", "‖x‖₁ is convex and nonnegative");
        assertThatThrownBy(() -> minimize(sqrt(sum(square(x))))).hasMessageContaining("l2Norm");
        assertThatThrownBy(() -> log(sum(exp(x))).le(1)).hasMessageContaining("logSumExp");
        assertThatThrownBy(() -> minimize(square(l2Norm(x).minus(1))))
                .hasMessageContainingAll("of either sign", "positivePart");
        assertThatThrownBy(() -> minimize(sum(exp(abs(x).minus(square(x))))))
                .hasMessageContaining("square(x), which is convex");
        assertThatThrownBy(() -> minimize(inner(column(1, -1, 1), exp(x)))).hasMessageContaining("both signs");
        assertThatThrownBy(() -> exp(x).ge(1)).hasMessageContaining("bounded from above");
        assertThatThrownBy(() -> minimize(sum(power(log(x).negate(), 3)))).hasMessageContaining("must be affine");
        assertThatThrownBy(() -> minimize(exp(x))).hasMessageContaining("take its sum");
        assertThatThrownBy(() -> x.times(x)).hasMessageContaining("must be a constant");
        assertThatThrownBy(() -> quadForm(x, diagonalMatrix(column(1, -1, 2))))
                .hasMessageContaining("eigenvalues from -1 to 2");
    }

    @Test
    void theEntropyCanBeBounded() {
        var rho = symmetric("X", 3);
        var energies = column(0, 1, 3);
        var gibbs = exp(energies.times(-1));
        var p = gibbs.times(1 / sum(gibbs));
        var bound = negativeVonNeumannEntropy(rho).le(-sum(entropy(p)));
        var s = minimize(inner(diagonalMatrix(energies), rho))
                .subjectTo(trace(rho).eq(1), bound)
                .solve();
        assertThat(s.status()).isEqualTo(Status.OPTIMAL);
        assertThat(inner(energies, p)).isBetween(s.lowerBound(), s.upperBound());
        assertThat(s.upperBound() - s.lowerBound()).isLessThan(1e-5);
        assertThat(s.multiplier(bound).get(0)).isCloseTo(1, within(1e-3));
    }

    /** With P = C⁻¹, the least ⟨C, P⟩ − log det P is n + log det C. The least tr P⁻¹ under tr P = c is n²/c. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-8, 1e-4, 1, 1e6})
    void aSpectralFunctionOfYourOwnWorksInAnyUnits(double unit) {
        var p = symmetric("P", 3);
        var c = matrix(3, 3, (i, j) -> unit * Math.pow(0.5, Math.abs(i - j)));
        var barrier =
                spectralFunction("barrier", t -> -Math.log(t), t -> -1 / t).domain(0, Double.POSITIVE_INFINITY);
        var inverse = spectralFunction("inverse", t -> 1 / t, t -> -1 / (t * t)).domain(0, Double.POSITIVE_INFINITY);
        var fit = minimize(inner(c, p).plus(barrier.ofEigenvalues(p))).solve();
        assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
        assertThat(fit.objective()).isCloseTo(3 + Math.log(0.5625) + 3 * Math.log(unit), withinPercentage(1e-3));
        var design =
                minimize(inverse.ofEigenvalues(p)).subjectTo(trace(p).eq(unit)).solve();
        assertThat(design.status()).isEqualTo(Status.OPTIMAL);
        assertThat(design.objective()).isCloseTo(9 / unit, withinPercentage(1e-3));
    }

    @Test
    void aFunctionKeepsItsDomainUnderAWeightOfZero() {
        var s = minimize(leastSquares(x.plus(1)).minus(sqrt(x).entry(0))).solve();
        assertThat(s.value(x).get(2)).isCloseTo(0, within(1e-5));
    }

    @Test
    void aPenaltysZerosAreExactWhateverTheMethod() {
        var a = randomNormal(30, 12, 1);
        var w = vector("w", 12);
        var fit = leastSquares(product(a, w.minus(matrix(12, 1, (i, j) -> i < 2 ? 3 : 0))));
        for (var penalty : List.of(l1Norm(w), sum(abs(w)), groupNorm(w, 2))) {
            for (var method : List.of(interiorPoint(), adm(), sndppa())) {
                var s = minimize(fit.plus(penalty.times(200)))
                        .subjectTo(sum(w.slice(0, 4, 0, 1)).eq(4.5))
                        .solve(method);
                assertThat(s.status()).isEqualTo(Status.OPTIMAL);
                assertThat(maxNorm(s.value(w).slice(4, 12, 0, 1)))
                        .as("%s by %s", penalty, method.name())
                        .isZero();
            }
        }
    }

    @Test
    void anInfeasibleModelNamesOnlyTheConstraintsThatConflict() {
        var s = minimize(sum(x))
                .subjectTo(
                        sum(x).le(1).named("budget"),
                        x.le(9).named("cap"),
                        x.ge(1).named("floor"),
                        l2Norm(x).le(50))
                .solve();
        assertThat(s.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(s.warnings()).containsExactly("The constraints conflict: budget and floor cannot all be met.");
    }

    /** Measured against the length of a cone's whole argument, each of these has a ray. */
    @Test
    void aFarOptimumIsNotTakenForNone() {
        var t = scalar("t");
        var u = scalar("u");
        var p = symmetric("P", 2);
        for (var model : List.of(
                minimize(t).subjectTo(log(t).ge(40)),
                minimize(t).subjectTo(sqrt(t).ge(1e8)),
                minimize(trace(p)).subjectTo(logDet(p).ge(80)),
                minimize(u).subjectTo(square(t).le(u), t.ge(1e8)),
                minimize(max(exp(x))).subjectTo(x.ge(50)),
                maximize(t.times(Math.exp(50)).minus(u)).subjectTo(exp(t).le(u)))) {
            assertThat(model.solve().status()).as("%s", model).isNotIn(Status.INFEASIBLE, Status.UNBOUNDED);
        }
    }

    @Test
    void curvedConstraintsCanBeProvedToConflict() {
        var p = symmetric("P", 2);
        for (var model : List.of(
                minimize(sum(x)).subjectTo(sum(exp(x)).le(1), x.ge(0)),
                minimize(sum(x)).subjectTo(log(x).ge(1), sum(x).le(8)),
                minimize(trace(p)).subjectTo(logDet(p).ge(1), trace(p).le(2)))) {
            assertThat(model.solve().status()).as("%s", model).isEqualTo(Status.INFEASIBLE);
        }
        assertThat(minimize(logSumExp(x)).solve().status()).isEqualTo(Status.UNBOUNDED);
    }

    @Test
    void theLargestEntryCanFallWithoutEnd() {
        assertThat(minimize(max(x)).subjectTo(x.entry(0).le(x.entry(1))).solve().status())
                .isEqualTo(Status.UNBOUNDED);
    }

    @Test
    void labelledOperandsAreLinedUp() {
        var w = vector("w", 2).withLabels(List.of("a", "b"), List.of());
        var p = matrix(List.of("b", "a"), new double[][] {{4, 1}, {1, 2}});
        var floor = column(7, 0).withLabels(List.of("b", "a"), List.of());
        var s = minimize(leastSquares(w.minus(column(1, 3)))).solve();
        assertThat(s.value(quadForm(w, p)).get(0)).isCloseTo(44, within(1e-9));
        assertThat(s.value(matrixFrac(w, p)).get(0)).isCloseTo(16.0 / 7, within(1e-9));
        assertThat(s.value(sum(maximum(w, floor))).get(0)).isCloseTo(8, within(1e-9));
    }

    @Test
    void variablesWithoutNamesAreDistinct() {
        var a = scalar();
        var b = scalar();
        var s = minimize(square(a.minus(1)).plus(square(b.minus(5)))).solve();
        assertThat(s.value(b.minus(a)).get(0)).isCloseTo(4, within(1e-5));
        assertThatThrownBy(() -> s.value(scalar())).hasMessageContaining("no value");
        assertThatThrownBy(() -> scalar(a.toString())).hasMessageContaining("choose another");
    }

    @Test
    void aNameIsShownAsItWasTyped() {
        assertThat(minimize(scalar("a_b")).formula().latex()).contains("\\text{a}\\_\\text{b}");
    }

    @Test
    void aSweepStartsEachSolveFromTheLastThatHadAPoint() {
        var path = sweep(
                "cap",
                new double[] {1, -1, 2},
                t -> minimize(leastSquares(x.minus(3))).subjectTo(x.ge(0), sum(x).le(3 * t)),
                adm());
        assertThat(path.solutions())
                .extracting(Solution::status)
                .containsExactly(Status.OPTIMAL, Status.INFEASIBLE, Status.OPTIMAL);
        assertThat(path.solutions().get(2).history().get(0).phase()).contains("warm start");
        assertThat(path.table().rows()).hasSize(3);
        var line = path.plot("x").series().get(1).y();
        assertThat(line[1]).isNaN();
        assertThat(line[2]).isCloseTo(2, within(1e-4));
        assertThat(linspace(0, 1, 3)).containsExactly(0, 0.5, 1);
        assertThat(logspace(0, 2, 3)).containsExactly(1, 10, 100);
    }
}
