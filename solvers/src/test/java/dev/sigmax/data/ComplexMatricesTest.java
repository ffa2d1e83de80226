package dev.sigmax.data;

import static dev.sigmax.data.ComplexMatrices.*;
import static dev.sigmax.data.LinearAlgebra.*;
import static dev.sigmax.data.Matrices.*;
import static dev.sigmax.data.MatrixEntries.*;
import static dev.sigmax.data.MatrixMeasures.*;
import static dev.sigmax.data.MatrixShapes.*;
import static org.assertj.core.api.Assertions.*;

import dev.sigmax.base.SigmaxException;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Complex matrices, against their real embeddings and the identities that define each factorization. */
class ComplexMatricesTest {
    private static final Matrix Z = random(4, 4, 1);
    private static final Matrix P = Z.times(Z.adjoint());

    private static Matrix random(int m, int n, int seed) {
        return complex(randomNormal(m, n, seed), randomNormal(m, n, seed + 100));
    }

    private static Matrix embedded(Matrix z) {
        return blocks(new Matrix[][] {{real(z), imaginary(z).times(-1)}, {imaginary(z), real(z)}});
    }

    private static void assertSame(Matrix actual, Matrix expected) {
        Close.assertClose(embedded(actual), embedded(expected));
    }

    @Test
    void arithmeticAndMatrixFunctionsCommuteWithTheEmbedding() {
        var thin = complex(identity(4), diagonalMatrix(column(1, 0, 2, 3)));
        for (var b : List.of(random(4, 4, 2), randomNormal(4, 4, 3), thin)) {
            Close.assertClose(
                    embedded(Z.times(b).minus(b.adjoint().times(thin))),
                    embedded(Z).times(embedded(b)).minus(embedded(b).transpose().times(embedded(thin))));
            Close.assertClose(embedded(b.solve(Z)), embedded(b).solve(embedded(Z)));
        }
        for (var a : List.of(random(6, 4, 2), random(3, 5, 3))) {
            var side = random(a.rows(), 2, 4);
            Close.assertClose(embedded(a.solve(side)), embedded(a).solve(embedded(side)));
            Close.assertClose(embedded(pseudoInverse(a)), pseudoInverse(embedded(a)));
        }
        List.<UnaryOperator<Matrix>>of(
                        LinearAlgebra::inverse,
                        LinearAlgebra::matrixSqrt,
                        LinearAlgebra::matrixLog,
                        a -> matrixExp(a.times(-1)))
                .forEach(f -> Close.assertClose(embedded(f.apply(P)), f.apply(embedded(P))));
        assertThat(thin.times(thin).isSparse()).isTrue();
        assertThat(kron(thin, thin).isSparse()).isTrue();
    }

    @Test
    void factorsRebuildTheirMatrix() {
        var parts = eigen(P);
        assertSame(
                parts.vectors()
                        .times(diagonalMatrix(parts.values()))
                        .times(parts.vectors().adjoint()),
                P);
        for (var a : List.of(random(6, 4, 2), random(3, 5, 3))) {
            var svd = svd(a);
            assertSame(svd.u().times(diagonalMatrix(svd.values())).times(svd.v().adjoint()), a);
        }
        var low = random(4, 2, 5);
        for (var a : List.of(P, low.times(low.adjoint()))) {
            var l = cholesky(a);
            assertSame(l.times(l.adjoint()), a);
            assertThat(maxNorm(l.slice(0, 2, 2, 4))).isZero();
        }
        assertThat(rank(low.times(low.adjoint()))).isEqualTo(2);
        Close.assertClose(
                poles(inverse(Z)
                        .times(diagonalMatrix(complex(column(4, 3, 2, 1), column(-1, 0, 5, 2))))
                        .times(Z)),
                matrix(new double[][] {{4, -1}, {3, 0}, {2, 5}, {1, 2}}));
    }

    @Test
    void aNumberStandsForEveryEntryAndLabelsAreAligned() {
        assertSame(complex(0, 1).times(Z), complex(imaginary(Z).times(-1), real(Z)));
        assertSame(
                Z.minus(complex(1, 2)), complex(real(Z).minus(1), imaginary(Z).minus(2)));
        assertSame(exp(complex(Math.log(2), Math.PI / 2)), complex(0, 2));
        var z = complex(
                column(1, 2).withLabels(List.of("a", "b"), List.of()),
                column(-4, 3).withLabels(List.of("b", "a"), List.of()));
        assertThat(z.toString()).contains("complex", "1 + 3i", "2 - 4i");

        assertSame(
                mirrorTriangle(complex(identity(2), matrix(new double[][] {{0, 0}, {5, 0}}))),
                complex(identity(2), matrix(new double[][] {{0, -5}, {5, 0}})));
    }

    @Test
    void noImaginaryPartIsDropped() {
        assertThat(trace(P.times(P))).isCloseTo(2 * leastSquares(P), within(1e-10));
        assertThat(diag(P).isComplex()).isFalse();
        Stream.<Runnable>of(
                        () -> Z.get(0, 0),
                        Z::toArray,
                        Z::toNd,
                        () -> Z.map(Math::sin),
                        () -> trace(Z),
                        () -> sum(Z),
                        () -> max(Z),
                        () -> log(Z),
                        () -> Statistics.covariance(Z),
                        () -> pairwiseCorrelation(Z))
                .forEach(call -> assertThatThrownBy(call::run)
                        .isInstanceOf(SigmaxException.class)
                        .hasMessageContaining("real("));
        assertThatThrownBy(() -> eigen(Z.plus(Z.transpose()))).hasMessageContainingAll("not Hermitian", "adjoint");
    }
}
