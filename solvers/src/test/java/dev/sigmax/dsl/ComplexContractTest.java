package dev.sigmax.dsl;

import static dev.sigmax.data.ComplexMatrices.*;
import static dev.sigmax.data.LinearAlgebra.*;
import static dev.sigmax.data.Matrices.*;
import static dev.sigmax.data.MatrixEntries.*;
import static dev.sigmax.data.MatrixMeasures.*;
import static dev.sigmax.data.MatrixShapes.*;
import static dev.sigmax.dsl.Aggregates.*;
import static dev.sigmax.dsl.ComplexExpressions.*;
import static dev.sigmax.dsl.Dsl.*;
import static dev.sigmax.dsl.EntryFunctions.*;
import static dev.sigmax.dsl.Functions.*;
import static dev.sigmax.dsl.Operators.*;
import static dev.sigmax.dsl.Shapes.*;
import static dev.sigmax.solve.Methods.*;
import static org.assertj.core.api.Assertions.*;

import dev.sigmax.base.Status;
import dev.sigmax.data.Matrix;
import dev.sigmax.solve.Method;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each function of the language on complex arguments, against a real model of the two parts and against its twin on a matrix. */
class ComplexContractTest {
    private static final Matrix NOISE = random(3, 3, 1);
    private static final Matrix POINT = NOISE.times(NOISE.adjoint()).times(0.3).plus(identity(3));
    private static final Matrix WIDE = random(2, 3, 3);
    private static final Matrix WEIGHTS = matrix(2, 3, (i, j) -> 0.2 + 0.3 * i + 0.1 * j);

    static Matrix random(int m, int n, int seed) {
        return complex(randomNormal(m, n, seed), randomNormal(m, n, seed + 100));
    }

    record Case(
            String name,
            Matrix point,
            Function<Affine, Convex> function,
            ToDoubleFunction<Matrix> twin,
            BiFunction<Affine, Affine, Convex> ofParts) {
        @Override
        public String toString() {
            return name;
        }
    }

    private static Affine embedded(Affine re, Affine im) {
        return vstack(hstack(re, im.negate()), hstack(im, re));
    }

    /** Each entry's two parts, side by side in a row of their own. */
    private static Affine pairs(Affine re, Affine im) {
        int count = re.rows() * re.columns();
        return hstack(reshape(re, count, 1), reshape(im, count, 1));
    }

    private static Convex moduli(Affine re, Affine im) {
        var pairs = pairs(re, im);
        return vstack(IntStream.range(0, pairs.rows())
                .mapToObj(k -> l2Norm(pairs.selectRows(k)))
                .toArray(Convex[]::new));
    }

    /** A function of a spectrum, of which the embedding has this multiple. */
    private static Case spectral(
            String name,
            Matrix point,
            Function<Affine, Convex> function,
            ToDoubleFunction<Matrix> twin,
            double multiple) {
        return new Case(
                name,
                point,
                function,
                twin,
                (re, im) -> function.apply(embedded(re, im)).dividedBy(multiple));
    }

    static Stream<Case> functions() {
        return Stream.concat(functionsOfMatrices(), functionsOfEntries());
    }

    private static Stream<Case> functionsOfMatrices() {
        var cosh = spectralFunction("cosh", Math::cosh, Math::sinh);
        var v = random(3, 1, 5);
        var both = vstack(real(v), imaginary(v));
        var form = vstack(hstack(real(POINT), imaginary(POINT).times(-1)), hstack(imaginary(POINT), real(POINT)));
        return Stream.of(
                spectral("spectralNorm", WIDE, x -> spectralNorm(x), a -> spectralNorm(a), 1),
                spectral("spectralNorm of a column", v, x -> spectralNorm(x), a -> spectralNorm(a), 1),
                spectral("Hermitian spectralNorm", POINT, x -> spectralNorm(x), a -> spectralNorm(a), 1),
                spectral(
                        "halfSquaredSpectralNorm",
                        WIDE,
                        x -> halfSquaredSpectralNorm(x),
                        a -> halfSquaredSpectralNorm(a),
                        1),
                spectral("nuclearNorm", WIDE.adjoint(), x -> nuclearNorm(x), a -> nuclearNorm(a), 2),
                spectral("Hermitian nuclearNorm", POINT, x -> nuclearNorm(x), a -> nuclearNorm(a), 2),
                spectral("maxEigenvalue", POINT, x -> maxEigenvalue(x), a -> maxEigenvalue(a), 1),
                spectral("minEigenvalue", POINT, x -> minEigenvalue(x).negate(), a -> -minEigenvalue(a), 1),
                spectral("logDet", POINT, x -> logDet(x).negate(), a -> -logDet(a), 2),
                spectral("traceInverse", POINT, x -> traceInverse(x), a -> traceInverse(a), 2),
                spectral("von Neumann", POINT, x -> negativeVonNeumannEntropy(x), a -> negativeVonNeumannEntropy(a), 2),
                spectral(
                        "own",
                        POINT,
                        cosh::ofEigenvalues,
                        a -> sum(eigenvalues(a).map(Math::cosh)),
                        2),
                spectral("leastSquares", WIDE, x -> leastSquares(x), a -> leastSquares(a), 2),
                spectral("frobeniusNorm", POINT, x -> frobeniusNorm(x), a -> frobeniusNorm(a), Math.sqrt(2)),
                new Case(
                        "kyFanNorm",
                        NOISE,
                        x -> kyFanNorm(x, 2),
                        a -> kyFanNorm(a, 2),
                        (re, im) -> kyFanNorm(embedded(re, im), 4).times(0.5)),
                new Case(
                        "sumLargestEigenvalues",
                        POINT,
                        x -> sumLargestEigenvalues(x, 2),
                        a -> sumLargestEigenvalues(a, 2),
                        (re, im) -> sumLargestEigenvalues(embedded(re, im), 4).times(0.5)),
                new Case(
                        "matrixFrac",
                        POINT,
                        x -> matrixFrac(v, x),
                        a -> matrixFrac(v, a),
                        (re, im) -> matrixFrac(both, embedded(re, im))),
                new Case(
                        "matrixFrac of data",
                        v,
                        x -> matrixFrac(x, POINT),
                        a -> matrixFrac(a, POINT),
                        (re, im) -> matrixFrac(vstack(re, im), form)),
                new Case(
                        "quadForm",
                        v,
                        x -> quadForm(x, POINT),
                        a -> quadForm(a, POINT),
                        (re, im) -> quadForm(vstack(re, im), form)),
                new Case(
                        "quadOverLin",
                        POINT,
                        x -> quadOverLin(x, trace(x)),
                        a -> quadOverLin(a, trace(a)),
                        (re, im) -> quadOverLin(pairs(re, im), trace(re))));
    }

    private static Stream<Case> functionsOfEntries() {
        var v = random(3, 1, 5);
        return Stream.of(
                new Case("l1Norm", POINT, x -> l1Norm(x), a -> l1Norm(a), (re, im) -> sum(moduli(re, im))),
                new Case("maxNorm", WIDE, x -> maxNorm(x), a -> maxNorm(a), (re, im) -> max(moduli(re, im))),
                new Case(
                        "groupNorm",
                        WIDE,
                        x -> groupNorm(x, 3),
                        a -> groupNorm(a, 3),
                        (re, im) -> groupNorm(pairs(re, im), 6)),
                new Case("pNorm", WIDE, x -> pNorm(x, 3), a -> pNorm(a, 3), (re, im) -> pNorm(moduli(re, im), 3)),
                new Case(
                        "abs",
                        WIDE,
                        x -> inner(WEIGHTS, abs(x)),
                        a -> inner(WEIGHTS, abs(a)),
                        (re, im) -> inner(reshape(WEIGHTS, 6, 1), moduli(re, im))),
                new Case(
                        "huber",
                        WIDE,
                        x -> sum(huber(x, 0.6)),
                        a -> sum(huber(a, 0.6)),
                        (re, im) -> sum(huber(moduli(re, im), 0.6))),
                new Case(
                        "totalVariation",
                        v,
                        x -> totalVariation(x),
                        a -> totalVariation(a),
                        (re, im) -> sum(moduli(diff(re), diff(im)))));
    }

    /** The function's prox is stated in the objective, as a bound, and within another function. */
    @ParameterizedTest
    @MethodSource("functions")
    void everyFormOfAFunctionAgreesWithItsRealEmbedding(Case one) {
        var point = one.point();
        int m = point.rows();
        int n = point.columns();
        boolean hermitian = point.equals(POINT);
        var re = hermitian ? symmetric("A", n) : rectangular("A", m, n);
        var free = rectangular("B", m, n);
        var im = hermitian ? free.minus(free.transpose()) : free;
        var reference = minimize(leastSquares(re.minus(real(point)))
                        .plus(leastSquares(im.minus(imaginary(point))))
                        .plus(one.ofParts().apply(re, im)))
                .solve();
        assertThat(reference.status()).isEqualTo(Status.OPTIMAL);

        var x = hermitian ? hermitian("X", n) : complexRectangular("X", m, n);
        var t = scalar("t");
        var f = one.function().apply(x);
        var rest = leastSquares(x.minus(point));
        var methods = one.name().matches("von Neumann|own")
                ? List.<Method>of(sndppa(), adm())
                : List.of(interiorPoint(), sndppa(), adm());
        for (var model : List.of(
                minimize(rest.plus(f)),
                minimize(rest.plus(t)).subjectTo(f.le(t)),
                minimize(rest.plus(maximum(f, -100))))) {
            for (var method : methods) {
                var s = model.solve(method);
                String label = method.name() + " on " + model;
                assertThat(s.status()).as(label).isEqualTo(Status.OPTIMAL);
                assertThat(s.objective()).as(label).isCloseTo(reference.objective(), withinPercentage(1e-3));
                assertThat(s.lowerBound()).as(label).isLessThan(reference.upperBound() + 1e-9);
                assertThat(s.upperBound()).as(label).isGreaterThan(reference.lowerBound() - 1e-9);
                assertThat(s.value(f).get(0)).as(label).isCloseTo(one.twin().applyAsDouble(s.value("X")), within(1e-9));
            }
        }
    }

    @Test
    void everyShapeAgreesWithItsTwin() {
        var a = random(6, 6, 1);
        var r = randomNormal(6, 6, 7);
        var k = random(2, 3, 2);
        var thin = complex(identity(6), diagonalMatrix(column(1, 0, 2, 0, 3, 4)));
        var c = complex(0.5, -2);
        var sizes = new int[] {2, 3};
        for (var x :
                List.of(complexRectangular("X", 6, 6), hermitian("X", 6), rectangular("X", 6, 6), symmetric("X", 6))) {
            var whole = x.isComplex() ? a : real(a);
            var b = x.shape().symmetric() ? whole.plus(whole.adjoint()) : whole;
            var y = x.selectColumns(2);
            var z = b.selectColumns(2);
            var terms = List.of(a, r, thin, identity(6), a.adjoint(), a.times(a));
            var s = minimize(leastSquares(x.minus(b))).solve();
            List.of(
                            Map.entry(x.transpose(), b.transpose()),
                            Map.entry(x.adjoint(), b.adjoint()),
                            Map.entry(x.conjugate(), b.conjugate()),
                            Map.entry(real(x), real(b)),
                            Map.entry(imaginary(x), imaginary(b)),
                            Map.entry(complex(imaginary(x), r), complex(imaginary(b), r)),
                            Map.entry(reshape(x, 4, 9), reshape(b, 4, 9)),
                            Map.entry(hstack(x, rowSums(x)), hstack(b, rowSums(b))),
                            Map.entry(vstack(real(columnSums(x)), diff(x)), vstack(real(columnSums(b)), diff(b))),
                            Map.entry(vstack(a, x), vstack(a, b)),
                            Map.entry(kron(k, x.selectRows(4, 1, 1)), kron(k, b.selectRows(4, 1, 1))),
                            Map.entry(kron(y, real(k)), kron(z, real(k))),
                            Map.entry(partialTrace(x, sizes, 0), partialTrace(b, sizes, 0)),
                            Map.entry(partialTranspose(x, sizes, 1), partialTranspose(b, sizes, 1)),
                            Map.entry(x.slice(1, 4, 1, 4), b.slice(1, 4, 1, 4)),
                            Map.entry(x.slice(3, 6, 0, 4), b.slice(3, 6, 0, 4)),
                            Map.entry(x.minus(a).entry(4, 1), b.minus(a).slice(4, 5, 1, 2)),
                            Map.entry(
                                    x.entry(4, 1).plus(x),
                                    kron(ones(6, 6), b.slice(4, 5, 1, 2)).plus(b)),
                            Map.entry(x.plus(c).plus(2), b.plus(c).plus(2)),
                            Map.entry(c.times(x), c.times(b)),
                            Map.entry(x.times(c), b.times(c)),
                            Map.entry(a.times(x).times(thin), a.times(b).times(thin)),
                            Map.entry(r.times(x).times(a), r.times(b).times(a)),
                            Map.entry(a.times(y), a.times(z)),
                            Map.entry(r.times(y), r.times(z)),
                            Map.entry(thin.times(y), thin.times(z)),
                            Map.entry(x.timesEntrywise(a), b.timesEntrywise(a)),
                            Map.entry(x.timesEntrywise(r.plus(r.transpose())), b.timesEntrywise(r.plus(r.transpose()))),
                            Map.entry(diag(x), diag(b)),
                            Map.entry(trace(a.times(x)), columnSums(diag(a.times(b)))),
                            Map.entry(sum(x), columnSums(rowSums(b))),
                            Map.entry(inner(a, x), column(inner(a, b))),
                            Map.entry(inner(thin, x), column(inner(thin, b))),
                            Map.entry(diagonalMatrix(y), diagonalMatrix(z)),
                            Map.entry(hankel(y, 2), hankel(z, 2)),
                            Map.entry(toeplitz(y), toeplitz(z)),
                            Map.entry(combination(y, terms), combination(z, terms)),
                            Map.entry(x.entries(thin), diag(b)),
                            Map.entry(
                                    linearMap(
                                            x.plus(c),
                                            m -> a.times(m),
                                            m -> a.adjoint().times(m)),
                                    a.times(b.plus(c))))
                    .forEach(pair -> {
                        assertThat(maxNorm(s.value(pair.getKey()).minus(pair.getValue())))
                                .as("%s, of %s", pair.getKey(), x.shape())
                                .isLessThan(1e-8);
                        // The compiler's maps, which evaluation does not use, must give the same.
                        var fit = minimize(leastSquares(x.minus(b))
                                        .plus(leastSquares(pair.getKey()
                                                .minus(pair.getValue().plus(1e-3)))))
                                .solve(interiorPoint());
                        assertThat(fit.objective())
                                .as("%s, of %s", pair.getKey(), x.shape())
                                .isLessThan(1e-4);
                    });
        }
    }
}
