package dev.sigmax.dsl;

import static dev.sigmax.data.ComplexMatrices.*;
import static dev.sigmax.data.LinearAlgebra.*;
import static dev.sigmax.data.Matrices.*;
import static dev.sigmax.data.MatrixEntries.*;
import static dev.sigmax.data.MatrixMeasures.*;
import static dev.sigmax.data.MatrixShapes.*;
import static dev.sigmax.data.Statistics.*;
import static dev.sigmax.dsl.Aggregates.*;
import static dev.sigmax.dsl.ComplexExpressions.*;
import static dev.sigmax.dsl.Dsl.*;
import static dev.sigmax.dsl.EntryFunctions.*;
import static dev.sigmax.dsl.Functions.*;
import static dev.sigmax.dsl.Operators.*;
import static dev.sigmax.dsl.Shapes.*;
import static dev.sigmax.io.Io.*;
import static dev.sigmax.models.Applications.*;
import static dev.sigmax.models.Correlations.*;
import static dev.sigmax.models.Models.*;
import static dev.sigmax.solve.Methods.*;
import static org.assertj.core.api.Assertions.*;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Status;
import dev.sigmax.data.Matrix;
import dev.sigmax.internal.methods.interior.Route;
import dev.sigmax.internal.run.Prepared;
import dev.sigmax.solve.Method;
import dev.sigmax.solve.Model;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Models with complex variables whose answers are known, and what such models refuse. */
class ComplexModelsTest {
    private static final Matrix Z = ComplexContractTest.random(4, 4, 1);
    private static final Matrix H = Z.plus(Z.adjoint());
    private static final Affine X = hermitian("X", 4);

    private static void assertSolved(Model model, double optimum, Method... methods) {
        for (var method : methods) {
            var s = model.solve(method);
            String label = method.name() + " on " + model;
            assertThat(s.status()).as(label).isEqualTo(Status.OPTIMAL);
            assertThat(s.objective()).as(label).isCloseTo(optimum, within(1e-5 * Math.abs(optimum)));
            assertThat(optimum).as(label).isBetween(s.lowerBound() - 1e-9, s.upperBound() + 1e-9);
        }
    }

    private static Method[] all() {
        return new Method[] {automatic(), adm(), sndppa(), augmentedLagrangian(), smoothingNewton(), interiorPoint()};
    }

    @Test
    void theGroundStateAndItsMultiplierComeFromEveryMethod() {
        var cone = X.psd();
        var model = minimize(trace(H.times(X))).subjectTo(cone, trace(X).eq(1));
        assertSolved(model, minEigenvalue(H), all());
        var slack = H.minus(identity(4).times(minEigenvalue(H)));
        assertThat(maxNorm(model.solve().multiplier(cone).minus(slack))).isLessThan(1e-4);
        var t = scalar("t");
        assertSolved(maximize(t).subjectTo(t.times(identity(4)).preceq(H)), minEigenvalue(H), all());
    }

    /** The Schur complement of the embedding as it stands would have order 3,600. */
    @Test
    void aHermitianVariableWithFewConstraintsHasASmallSchurComplement() {
        var z = ComplexContractTest.random(60, 60, 1);
        var h = z.plus(z.adjoint());
        var x = hermitian("X", 60);
        var s = minimize(inner(h, x))
                .subjectTo(x.succeq(identity(60).times(-1)), trace(x).eq(1))
                .solve(interiorPoint());
        assertThat(s.status()).isEqualTo(Status.OPTIMAL);
        assertThat(s.objective()).isCloseTo(61 * minEigenvalue(h) - trace(h), withinPercentage(1e-3));
        var form = Prepared.of(
                        minimize(inner(h, x)).subjectTo(x.psd(), diag(x).eq(1)).statement())
                .merging()
                .result();
        assertThat(Route.of(form).description()).endsWith("order only 60");
    }

    @Test
    void theNormsOfModuliHaveSmoothingsAndBalls() {
        var x = complexVector("x", 4);
        var a = Z.selectRows(0);
        assertSolved(minimize(l1Norm(x)).subjectTo(a.times(x).eq(complex(0, 2))), 2 / maxNorm(a), all());
        assertSolved(minimize(maxNorm(x)).subjectTo(a.times(x).eq(complex(0, 2))), 2 / l1Norm(a), all());
        assertSolved(maximize(imaginary(a.times(x))).subjectTo(maxNorm(x).le(3)), 3 * l1Norm(a), all());
        assertSolved(
                maximize(real(a.times(x))).subjectTo(l1Norm(x).le(3)),
                3 * maxNorm(a),
                adm(),
                sndppa(),
                interiorPoint());
        assertSolved(
                maximize(real(a.times(x))).subjectTo(abs(x).le(3)), 3 * l1Norm(a), adm(), sndppa(), interiorPoint());
        assertSolved(
                maximize(real(a.times(x)))
                        .subjectTo(
                                sum(abs(x).timesEntrywise(ones(4, 1).times(2))).le(3)),
                1.5 * maxNorm(a),
                adm(),
                sndppa(),
                interiorPoint());
    }

    /** Among states with a positive partial transpose, the overlap with a maximally entangled one is at most 1/d. */
    @Test
    void thePartialTransposeBoundsTheOverlapWithABellState() {
        var bell = complex(column(1, 0, 0, 0), column(0, 0, 0, 1)).times(Math.sqrt(0.5));
        assertSolved(
                maximize(quadForm(bell, X))
                        .subjectTo(
                                X.psd(),
                                trace(X).eq(1),
                                partialTranspose(X, new int[] {2, 2}, 1).psd()),
                0.5,
                all());
    }

    @Test
    void theStateOfMostEntropyWithAGivenMarginalIsAProduct() {
        var half = Z.slice(0, 2, 0, 4);
        var marginal = half.times(half.adjoint()).times(0.5 / leastSquares(half));
        assertSolved(
                minimize(negativeVonNeumannEntropy(X))
                        .subjectTo(partialTrace(X, new int[] {2, 2}, 1).eq(marginal)),
                negativeVonNeumannEntropy(marginal) - Math.log(2),
                automatic(),
                adm(),
                sndppa());
    }

    @Test
    void roundingInAPartThatVanishesIsNoConstraint() {
        var u = eigen(H).vectors();
        var target = Z.times(Z.adjoint());
        var model = minimize(leastSquares(X.minus(H.times(0.1))))
                .subjectTo(u.times(X).times(u.adjoint()).eq(target));
        assertSolved(
                model,
                leastSquares(u.adjoint().times(target).times(u).minus(H.times(0.1))),
                adm(),
                sndppa(),
                interiorPoint());
        assertThat(diag(u.times(X).times(u.adjoint())).isComplex()).isFalse();
        assertThat(X.entry(2, 2).isComplex()).isFalse();
    }

    @Test
    void facesWithComplexNullVectorsAreRemoved() {
        var u = eigen(H).vectors();
        var lowest = u.selectColumns(2, 3);
        var excluded = inner(lowest.times(lowest.adjoint()), X).eq(0);
        assertSolved(
                minimize(inner(H, X)).subjectTo(X.psd(), trace(X).eq(1), excluded),
                eigenvalues(H).get(1),
                automatic(),
                interiorPoint());
        var y = hermitian("Y", 3);
        var phases = List.of(y.psd(), diag(y).eq(1), y.entry(0, 1).eq(complex(0.6, 0.8)));
        // The first two rows are then one vector but for a phase.
        assertSolved(
                maximize(real(y.entry(0, 2).plus(y.entry(1, 2)))).subjectTo(phases),
                Math.hypot(1.6, 0.8),
                automatic(),
                interiorPoint());
        assertThat(maximize(real(y.entry(0, 2)))
                        .subjectTo(y.psd(), diag(y).eq(1), y.entry(0, 1).eq(complex(0.8, 0.8)))
                        .solve()
                        .status())
                .isEqualTo(Status.INFEASIBLE);
    }

    @Test
    void aConflictNamesTheEntryAndItsPart() {
        var y = vector("y", 3);
        var s = minimize(sum(y))
                .subjectTo(y.eq(complex(column(1, 2, 3), column(0, 0, 1))))
                .solve();
        assertThat(s.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(s.warnings().get(0)).contains("the imaginary part of row 2 of");
    }

    @Test
    void drawsHaveTheirCovarianceAndNoPseudoCovariance() {
        int count = 20_000;
        var c = Z.times(Z.adjoint());
        var draws = gaussianSamples(c, count, 1);
        assertThat(maxNorm(draws.transpose()
                        .times(draws.conjugate())
                        .times(1.0 / count)
                        .minus(c)))
                .isLessThan(0.03 * maxNorm(c));
        assertThat(maxNorm(draws.transpose().times(draws)) / count).isLessThan(0.03 * maxNorm(c));
    }

    @Test
    void aRankLimitKeepsTheLargestValues() {
        var z = complexRectangular("Z", 4, 4);
        var s = minimize(leastSquares(z.minus(Z))).subjectTo(rank(z).le(2)).solve();
        assertThat(s.objective()).isCloseTo(leastSquares(singularValues(Z).selectRows(2, 3)), withinPercentage(1e-3));
        var square = Z.times(Z.adjoint());
        var state = minimize(leastSquares(X.minus(square)))
                .subjectTo(X.psd(), trace(X).eq(1), rank(X).le(1))
                .solve();
        assertThat(state.objective())
                .isCloseTo(leastSquares(square) - maxEigenvalue(square) + 0.5, withinPercentage(1e-3));
    }

    @Test
    void directCallsTakeComplexMatrices() {
        var parts = eigen(H);
        var positive = parts.vectors()
                .times(diagonalMatrix(positivePart(parts.values())))
                .times(parts.vectors().adjoint());
        assertThat(maxNorm(project(x -> x.psd(), H).point().minus(positive))).isLessThan(1e-12);
        assertThat(maxNorm(abs(prox(x -> l1Norm(x), Z).point()).minus(positivePart(abs(Z).minus(1)))))
                .isLessThan(1e-12);
    }

    /** Of a normal matrix whose eigenvalues are the corners of a regular polygon around c, it is (z − c)ᵏ. */
    @Test
    void theChebyshevPolynomialOfAComplexMatrix() {
        var u = eigen(H).vectors();
        var corners = complex(column(2, 0, -2, 0), column(0, 2, 0, -2)).plus(complex(1, 3));
        var s = chebyshevPolynomial(u.times(diagonalMatrix(corners)).times(u.adjoint()), 2)
                .solve();
        assertThat(s.objective()).isCloseTo(4, within(1e-5));
        assertThat(spectralNorm(s.value("P"))).isCloseTo(4, within(1e-5));
        assertThat(maxNorm(s.value("roots").minus(matrix(new double[][] {{1, 3}, {1, 3}}))))
                .isLessThan(1e-2);
    }

    @Test
    void aSolutionAndAModelSurviveTheirFiles(@TempDir Path folder) {
        var model = minimize(inner(H, X)).subjectTo(X.psd(), trace(X).eq(1));
        var s = model.solve();
        write(s, folder.resolve("s.solution").toString());
        var back = readSolution(folder.resolve("s.solution").toString());
        assertThat(maxNorm(back.value("X").minus(s.value("X")))).isZero();
        assertThat(maxNorm(back.value(X.conjugate()).minus(s.value("X").transpose())))
                .isZero();
        for (String name : List.of("m.dat-s", "m.cbf")) {
            write(model, folder.resolve(name).toString());
            assertSolved(readProblem(folder.resolve(name).toString()), minEigenvalue(H), automatic());
        }
    }

    @Test
    void aWarmStartFollowsItsLabelsAcrossTheDiagonal() {
        var names = List.of("a", "b", "c", "d");
        var shuffled = List.of("c", "a", "d", "b");
        Function<List<String>, Model> nearest = labels -> {
            var x = X.withLabels(labels, labels);
            return minimize(leastSquares(x.minus(H.withLabels(names, names)))).subjectTo(x.psd(), diag(x).eq(1));
        };
        var first = nearest.apply(names).solve();
        var again = nearest.apply(shuffled).solve(adm().warmStart(first).maxIterations(1));
        assertThat(maxNorm(first.value("X").minus(again.value("X")))).isLessThan(1e-4);
    }

    @Test
    void whatHasNoMeaningForComplexNumbersIsRefused() {
        var x = complexVector("x", 4);
        Stream.<Runnable>of(
                        () -> x.ge(0),
                        () -> vector(4).le(Z.selectColumns(0)),
                        () -> x.between(0, 1),
                        () -> X.ge(0),
                        () -> l1Norm(x).le(sum(x)),
                        () -> l1Norm(x).le(complex(1, 1)),
                        () -> minimize(sum(x)),
                        () -> maximize(trace(Z.times(X))),
                        () -> minimize(l1Norm(x).plus(sum(x))),
                        () -> max(x),
                        () -> square(x),
                        () -> exp(X),
                        () -> maximum(x, 1),
                        () -> pNorm(x, 0.5),
                        () -> Z.times(abs(x)),
                        () -> complex(x, x),
                        () -> nearestCorrelation(H).solve())
                .forEach(call -> assertThatThrownBy(call::run)
                        .isInstanceOf(SigmaxException.class)
                        .hasMessageContainingAll("complex", "real("));
        Stream.<Runnable>of(
                        () -> Z.times(X).psd(),
                        () -> logDet(X.plus(Z)),
                        () -> quadForm(x, Z),
                        () -> X.minus(Z.plus(Z.transpose())).psd())
                .forEach(call -> assertThatThrownBy(call::run)
                        .isInstanceOf(SigmaxException.class)
                        .hasMessageContaining("Hermitian"));
    }
}
