package dev.sigmax.solve;

import static dev.sigmax.data.ComplexMatrices.*;
import static dev.sigmax.data.Matrices.*;
import static dev.sigmax.data.MatrixMeasures.*;
import static dev.sigmax.dsl.Aggregates.*;
import static dev.sigmax.dsl.ComplexExpressions.*;
import static dev.sigmax.dsl.Dsl.*;
import static dev.sigmax.dsl.EntryFunctions.*;
import static dev.sigmax.dsl.Functions.*;
import static dev.sigmax.dsl.Shapes.*;
import static dev.sigmax.solve.Methods.*;
import static org.assertj.core.api.Assertions.*;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Status;
import dev.sigmax.dsl.Affine;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ProjectedGradientTest {
    private static Affine means(Affine x, int rows) {
        int size = x.rows() * x.rows();
        var a = complex(randomNormal(rows, size, 1), randomNormal(rows, size, 2));
        return real(a.times(reshape(x, size, 1)));
    }

    private static Affine misfit(Affine x, int rows) {
        return means(x, rows).minus(randomNormal(rows, 1, 3));
    }

    static Stream<Model> models() {
        return Stream.of(symmetric("X", 5), hermitian("X", 5)).flatMap(x -> {
            var r = misfit(x, 40);
            var state = List.of(x.psd(), trace(x).eq(1));
            return Stream.of(
                    minimize(leastSquares(r)).subjectTo(state),
                    minimize(leastSquares(r.times(1e4)))
                            .subjectTo(x.psd(), trace(x).times(-2).eq(-0.01)),
                    minimize(leastSquares(r)).subjectTo(x.succeq(identity(5).times(0.1)), trace(x).eq(3)),
                    maximize(inner(randomNormal(5, 5, 4), x).plus(7).minus(sum(huber(r, 0.5))))
                            .subjectTo(state),
                    minimize(sum(logistic(r)).plus(leastSquares(misfit(x, 9)))).subjectTo(state));
        });
    }

    @ParameterizedTest
    @MethodSource("models")
    void agreesWithTheInteriorPointMethodAndIsNeverWrongWhenCutShort(Model model) {
        double optimum = model.solve(interiorPoint().tolerance(1e-8)).objective();
        double slack = 1e-7 * Math.abs(optimum);
        var s = model.solve(projectedGradient());
        assertThat(s.status()).isEqualTo(Status.OPTIMAL);
        assertThat(s.upperBound() - s.lowerBound()).isLessThan(1.001e-6 * Math.abs(optimum));
        assertThat(s.history().get(s.iterations() - 1).objective()).isCloseTo(optimum, withinPercentage(1e-3));
        for (var run : List.of(s, model.solve(projectedGradient().maxIterations(2)))) {
            assertThat(optimum).isBetween(run.lowerBound() - slack, run.upperBound() + slack);
        }
        assertThat(model.solve(projectedGradient().warmStart(s).tolerance(1e-4)).iterations())
                .isEqualTo(1);
    }

    @Test
    void theAutomaticChoiceRecoversAPureStateFromFewerMeansThanEntries() {
        int n = 24;
        var v = complex(randomNormal(n, 1, 5), randomNormal(n, 1, 6));
        var truth = v.times(v.adjoint()).times(0.5 / leastSquares(v));
        var x = hermitian("X", n);
        var s = minimize(leastSquares(
                        means(x.minus(truth), 300).plus(randomNormal(300, 1, 7).times(1e-3))))
                .subjectTo(x.psd(), trace(x).eq(1))
                .solve();
        assertThat(s.method()).isEqualTo(projectedGradient().name());
        assertThat(s.status()).isEqualTo(Status.OPTIMAL);
        assertThat(frobeniusNorm(s.value("X").minus(truth))).isLessThan(1e-2);
    }

    @Test
    void anyOtherConstraintIsRefused() {
        var x = symmetric("X", 3);
        var fit = minimize(leastSquares(misfit(x, 8))).subjectTo(x.psd());
        Stream.of(
                        fit,
                        fit.subjectTo(trace(x).le(1)),
                        fit.subjectTo(trace(x).eq(-1)),
                        fit.subjectTo(sum(x).eq(1)),
                        fit.subjectTo(x.entry(0, 1).eq(1)),
                        fit.subjectTo(trace(x).eq(1), x.ge(0)))
                .forEach(model -> assertThatThrownBy(() -> model.solve(projectedGradient()))
                        .isInstanceOf(SigmaxException.class)
                        .hasMessageContaining("only other constraint is its trace"));
    }
}
