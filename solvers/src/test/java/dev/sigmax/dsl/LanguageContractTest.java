package dev.sigmax.dsl;

import static dev.sigmax.data.Matrices.column;
import static dev.sigmax.data.Matrices.eigenvalues;
import static dev.sigmax.data.Matrices.matrix;
import static dev.sigmax.data.Matrices.randomNormal;
import static dev.sigmax.data.Matrices.singularValues;
import static dev.sigmax.data.MatrixEntries.abs;
import static dev.sigmax.data.MatrixEntries.entropy;
import static dev.sigmax.data.MatrixEntries.exp;
import static dev.sigmax.data.MatrixEntries.huber;
import static dev.sigmax.data.MatrixEntries.log;
import static dev.sigmax.data.MatrixEntries.logistic;
import static dev.sigmax.data.MatrixEntries.maximum;
import static dev.sigmax.data.MatrixEntries.minimum;
import static dev.sigmax.data.MatrixEntries.positivePart;
import static dev.sigmax.data.MatrixEntries.power;
import static dev.sigmax.data.MatrixEntries.relativeEntropy;
import static dev.sigmax.data.MatrixEntries.sqrt;
import static dev.sigmax.data.MatrixEntries.square;
import static dev.sigmax.data.MatrixMeasures.geoMean;
import static dev.sigmax.data.MatrixMeasures.halfSquaredSpectralNorm;
import static dev.sigmax.data.MatrixMeasures.inner;
import static dev.sigmax.data.MatrixMeasures.l1Norm;
import static dev.sigmax.data.MatrixMeasures.leastSquares;
import static dev.sigmax.data.MatrixMeasures.logDet;
import static dev.sigmax.data.MatrixMeasures.logSumExp;
import static dev.sigmax.data.MatrixMeasures.matrixFrac;
import static dev.sigmax.data.MatrixMeasures.max;
import static dev.sigmax.data.MatrixMeasures.maxNorm;
import static dev.sigmax.data.MatrixMeasures.min;
import static dev.sigmax.data.MatrixMeasures.minEigenvalue;
import static dev.sigmax.data.MatrixMeasures.negativeVonNeumannEntropy;
import static dev.sigmax.data.MatrixMeasures.nuclearNorm;
import static dev.sigmax.data.MatrixMeasures.pNorm;
import static dev.sigmax.data.MatrixMeasures.quadForm;
import static dev.sigmax.data.MatrixMeasures.quadOverLin;
import static dev.sigmax.data.MatrixMeasures.sum;
import static dev.sigmax.data.MatrixMeasures.sumLargest;
import static dev.sigmax.data.MatrixMeasures.totalVariation;
import static dev.sigmax.data.MatrixMeasures.trace;
import static dev.sigmax.data.MatrixMeasures.traceInverse;
import static dev.sigmax.data.MatrixShapes.columnSums;
import static dev.sigmax.data.MatrixShapes.diag;
import static dev.sigmax.data.MatrixShapes.diff;
import static dev.sigmax.data.MatrixShapes.hstack;
import static dev.sigmax.data.MatrixShapes.kron;
import static dev.sigmax.data.MatrixShapes.partialTrace;
import static dev.sigmax.data.MatrixShapes.partialTranspose;
import static dev.sigmax.data.MatrixShapes.reshape;
import static dev.sigmax.data.MatrixShapes.rowSums;
import static dev.sigmax.data.MatrixShapes.vstack;
import static dev.sigmax.dsl.Aggregates.geoMean;
import static dev.sigmax.dsl.Aggregates.inner;
import static dev.sigmax.dsl.Aggregates.logSumExp;
import static dev.sigmax.dsl.Aggregates.max;
import static dev.sigmax.dsl.Aggregates.min;
import static dev.sigmax.dsl.Aggregates.pNorm;
import static dev.sigmax.dsl.Aggregates.quadForm;
import static dev.sigmax.dsl.Aggregates.quadOverLin;
import static dev.sigmax.dsl.Aggregates.sum;
import static dev.sigmax.dsl.Aggregates.sumLargest;
import static dev.sigmax.dsl.Dsl.diag;
import static dev.sigmax.dsl.Dsl.inner;
import static dev.sigmax.dsl.Dsl.minimize;
import static dev.sigmax.dsl.Dsl.rectangular;
import static dev.sigmax.dsl.Dsl.scalar;
import static dev.sigmax.dsl.Dsl.sum;
import static dev.sigmax.dsl.Dsl.symmetric;
import static dev.sigmax.dsl.Dsl.trace;
import static dev.sigmax.dsl.EntryFunctions.abs;
import static dev.sigmax.dsl.EntryFunctions.entropy;
import static dev.sigmax.dsl.EntryFunctions.exp;
import static dev.sigmax.dsl.EntryFunctions.huber;
import static dev.sigmax.dsl.EntryFunctions.log;
import static dev.sigmax.dsl.EntryFunctions.logistic;
import static dev.sigmax.dsl.EntryFunctions.maximum;
import static dev.sigmax.dsl.EntryFunctions.minimum;
import static dev.sigmax.dsl.EntryFunctions.positivePart;
import static dev.sigmax.dsl.EntryFunctions.power;
import static dev.sigmax.dsl.EntryFunctions.relativeEntropy;
import static dev.sigmax.dsl.EntryFunctions.sqrt;
import static dev.sigmax.dsl.EntryFunctions.square;
import static dev.sigmax.dsl.Functions.halfSquaredSpectralNorm;
import static dev.sigmax.dsl.Functions.l1Norm;
import static dev.sigmax.dsl.Functions.leastSquares;
import static dev.sigmax.dsl.Functions.logDet;
import static dev.sigmax.dsl.Functions.matrixFrac;
import static dev.sigmax.dsl.Functions.maxNorm;
import static dev.sigmax.dsl.Functions.minEigenvalue;
import static dev.sigmax.dsl.Functions.negativeVonNeumannEntropy;
import static dev.sigmax.dsl.Functions.nuclearNorm;
import static dev.sigmax.dsl.Functions.totalVariation;
import static dev.sigmax.dsl.Functions.traceInverse;
import static dev.sigmax.dsl.Operators.spectralFunction;
import static dev.sigmax.dsl.Shapes.columnSums;
import static dev.sigmax.dsl.Shapes.diff;
import static dev.sigmax.dsl.Shapes.hstack;
import static dev.sigmax.dsl.Shapes.kron;
import static dev.sigmax.dsl.Shapes.partialTrace;
import static dev.sigmax.dsl.Shapes.partialTranspose;
import static dev.sigmax.dsl.Shapes.reshape;
import static dev.sigmax.dsl.Shapes.rowSums;
import static dev.sigmax.dsl.Shapes.vstack;
import static dev.sigmax.solve.Methods.interiorPoint;
import static dev.sigmax.solve.Methods.sndppa;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sigmax.base.Status;
import dev.sigmax.data.Matrix;
import dev.sigmax.solve.Method;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * One contract for every function of the language: a new one is one more line in {@link #functions}. Its naive twin is the
 * function of the same name on a matrix. Proxes and Jacobians have their own contract, beside the functions themselves.
 */
class LanguageContractTest {
    private static final Matrix POINT = matrix(new double[][] {{1.4, 0.3, 0.2}, {0.3, 0.9, 0.5}, {0.2, 0.5, 1.7}});
    private static final Matrix WEIGHTS = matrix(3, 3, (i, j) -> 1 + 0.3 * i + 0.2 * j);
    private static final Matrix C = column(1, -2, 0.5);

    record Case(String name, Function<Affine, Convex> function, ToDoubleFunction<Matrix> twin, boolean conic) {
        @Override
        public String toString() {
            return name;
        }
    }

    private static Case of(String name, Function<Affine, Convex> function, ToDoubleFunction<Matrix> twin) {
        return new Case(name, function, twin, true);
    }

    private static Case each(String name, Function<Affine, Convex> function, UnaryOperator<Matrix> twin) {
        return of(name, x -> inner(WEIGHTS, function.apply(x)), a -> inner(WEIGHTS, twin.apply(a)));
    }

    static Stream<Case> functions() {
        var cosh = spectralFunction("cosh", Math::cosh, Math::sinh);
        return Stream.of(
                each("abs", x -> abs(x.minus(0.6)), a -> abs(a.minus(0.6))),
                each("square", x -> square(x), a -> square(a)),
                each("positivePart", x -> positivePart(x.minus(0.6)), a -> positivePart(a.minus(0.6))),
                each("exp", x -> exp(x), a -> exp(a)),
                each("log", x -> log(x), a -> log(a)),
                each("sqrt", x -> sqrt(x), a -> sqrt(a)),
                each("power 4", x -> power(x.minus(1), 4), a -> power(a.minus(1), 4)),
                each("power 1.5", x -> power(x, 1.5), a -> power(a, 1.5)),
                each("power 0.3", x -> power(x, 0.3), a -> power(a, 0.3)),
                each("power -2", x -> power(x, -2), a -> power(a, -2)),
                each("logistic", x -> logistic(x), a -> logistic(a)),
                each("entropy", x -> entropy(x), a -> entropy(a)),
                each("huber", x -> huber(x, 0.6), a -> huber(a, 0.6)),
                each("maximum", x -> maximum(x, x.entry(1, 1).times(0.5)), a -> maximum(a, a.get(1, 1) / 2)),
                each("minimum", x -> minimum(x, 0.6), a -> minimum(a, 0.6)),
                each("relativeEntropy", x -> relativeEntropy(x, x.plus(1)), a -> relativeEntropy(a, a.plus(1))),
                each("relativeEntropy to data", x -> relativeEntropy(x, WEIGHTS), a -> relativeEntropy(a, WEIGHTS)),
                each("relativeEntropy of data", x -> relativeEntropy(WEIGHTS, x), a -> relativeEntropy(WEIGHTS, a)),
                of("max", x -> max(x), a -> max(a)),
                of("min", x -> min(x), a -> min(a)),
                of("sumLargest", x -> sumLargest(x, 3), a -> sumLargest(a, 3)),
                of("logSumExp", x -> logSumExp(x), a -> logSumExp(a)),
                of("geoMean", x -> geoMean(x), a -> geoMean(a)),
                of("pNorm 3", x -> pNorm(x.minus(1), 3), a -> pNorm(a.minus(1), 3)),
                of("pNorm 0.8", x -> pNorm(x, 0.8), a -> pNorm(a, 0.8)),
                of("quadForm", x -> quadForm(diag(x), POINT), a -> quadForm(diag(a), POINT)),
                of("concave quadForm", x -> quadForm(diag(x), POINT.times(-1)), a -> -quadForm(diag(a), POINT)),
                of("quadOverLin", x -> quadOverLin(x, trace(x)), a -> quadOverLin(a, trace(a))),
                of("logDet", x -> logDet(x), a -> logDet(a)),
                of("traceInverse", x -> traceInverse(x), a -> traceInverse(a)),
                of(
                        "matrixFrac",
                        x -> matrixFrac(rowSums(x).plus(C), x),
                        a -> matrixFrac(rowSums(a).plus(C), a)),
                of("matrixFrac of data", x -> matrixFrac(diag(x), POINT), a -> matrixFrac(diag(a), POINT)),
                of("minEigenvalue", x -> minEigenvalue(x), a -> minEigenvalue(a)),
                of("totalVariation", x -> totalVariation(x), a -> totalVariation(a)),
                of("totalVariation of a vector", x -> totalVariation(diag(x)), a -> totalVariation(diag(a))),
                of("leastSquares", x -> leastSquares(x), a -> leastSquares(a)),
                of("halfSquaredSpectralNorm", x -> halfSquaredSpectralNorm(x), a -> halfSquaredSpectralNorm(a)),
                of("nuclearNorm", x -> nuclearNorm(x.minus(1)), a -> nuclearNorm(a.minus(1))),
                of("l1Norm of a convex operand", x -> l1Norm(exp(x)), a -> l1Norm(exp(a))),
                new Case("von Neumann", x -> negativeVonNeumannEntropy(x), a -> negativeVonNeumannEntropy(a), false),
                new Case("own", cosh::ofEigenvalues, a -> sum(eigenvalues(a).map(Math::cosh)), false),
                new Case(
                        "own, of singular values",
                        x -> cosh.ofSingularValues(x.selectRows(0, 2)),
                        a -> sum(singularValues(a.selectRows(0, 2)).map(Math::cosh)),
                        false));
    }

    /**
     * With g the twin's gradient at the point, ±f(X) − ⟨g, X⟩ + ½‖X − point‖² is least there. The function states it in
     * the objective, as one bound among others, and within another function.
     */
    @ParameterizedTest
    @MethodSource("functions")
    void everyFormOfAFunctionAgreesWithItsTwin(Case one) {
        var x = symmetric("X", 3);
        var t = scalar("t");
        double sign = one.function().apply(x).node.convexity().isConvex() ? 1 : -1;
        var f = one.function().apply(x).times(sign);
        ToDoubleFunction<Matrix> twin = a -> sign * one.twin().applyAsDouble(a);
        var gradient = matrix(3, 3, (i, j) -> {
            var step = matrix(3, 3, (k, l) -> (k == i && l == j ? 5e-7 : 0) + (k == j && l == i ? 5e-7 : 0));
            return (twin.applyAsDouble(POINT.plus(step)) - twin.applyAsDouble(POINT.minus(step))) / 2e-6;
        });
        var rest = leastSquares(x.minus(POINT)).minus(inner(gradient, x.minus(POINT)));
        double optimum = twin.applyAsDouble(POINT);
        var models = List.of(
                minimize(rest.plus(f)),
                minimize(rest.plus(t)).subjectTo(f.le(t)),
                minimize(rest.plus(maximum(f, optimum - 1))));
        for (var model : models) {
            for (var method : one.conic() ? List.of(interiorPoint(), sndppa()) : List.<Method>of(sndppa())) {
                var s = model.solve(method);
                String label = method.name() + " on " + model;
                double slack = 1e-8 * Math.abs(optimum);
                assertThat(s.status()).as(label).isEqualTo(Status.OPTIMAL);
                assertThat(s.objective()).as(label).isCloseTo(optimum, withinPercentage(1e-3));
                assertThat(optimum).as(label).isBetween(s.lowerBound() - slack, s.upperBound() + slack);
                assertThat(s.value(f).get(0)).as(label).isCloseTo(twin.applyAsDouble(s.value("X")), within(1e-9));
            }
        }
    }

    @Test
    void everyShapeAgreesWithItsTwin() {
        var a = randomNormal(6, 6, 1);
        var k = randomNormal(2, 3, 2);
        var sizes = new int[] {2, 3};
        for (var x : List.of(rectangular("X", 6, 6), symmetric("X", 6))) {
            var b = x.shape().symmetric() ? a.plus(a.transpose()) : a;
            var s = minimize(leastSquares(x.minus(b))).solve();
            List.of(
                            Map.entry(reshape(x, 4, 9), reshape(b, 4, 9)),
                            Map.entry(hstack(x, rowSums(x)), hstack(b, rowSums(b))),
                            Map.entry(vstack(columnSums(x), diff(x)), vstack(columnSums(b), diff(b))),
                            Map.entry(kron(k, x.selectRows(4, 1, 1)), kron(k, b.selectRows(4, 1, 1))),
                            Map.entry(kron(x.selectColumns(5, 0), k), kron(b.selectColumns(5, 0), k)),
                            Map.entry(partialTrace(x, sizes, 0), partialTrace(b, sizes, 0)),
                            Map.entry(partialTrace(x, sizes, 1), partialTrace(b, sizes, 1)),
                            Map.entry(partialTranspose(x, sizes, 0), partialTranspose(b, sizes, 0)),
                            Map.entry(partialTranspose(x, sizes, 1), partialTranspose(b, sizes, 1)),
                            Map.entry(x.entry(8).minus(x), b.times(-1).plus(b.get(8))),
                            Map.entry(x.takenFrom(a).multipliedBy(a), a.times(a.minus(b))),
                            Map.entry(rowSums(reshape(exp(x), 4, 9)), rowSums(reshape(exp(b), 4, 9))))
                    .forEach(pair -> assertThat(maxNorm(s.value(pair.getKey()).minus(pair.getValue())))
                            .as("%s", pair.getKey())
                            .isLessThan(1e-9));
        }
    }
}
