package dev.sigmax.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FactorsTest {
    private static Dense gram(int order, int rank) {
        var a = Dense.of(order, rank, Vectors.random(order * rank, order));
        return Blas.gram(1, a, false, 0, Dense.zeros(order, order)).mirrorUpper();
    }

    @Test
    void aFactorGivesTheInverse() {
        var a = gram(9, 20);
        var factor = a.copy();
        assertThat(Lapack.factor(factor)).isTrue();
        assertThat(Blas.product(a, Lapack.invert(factor).mirrorUpper()).toArray())
                .containsExactly(Shape.general(9, 9).identity(), within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void triangularSolvesReadOnlyTheUpperTriangle(int count) {
        var stored = Dense.of(2, 2, new double[] {2, 3, 99, 4});
        var u = Dense.of(2, 2, new double[] {2, 3, 0, 4});
        var x = Dense.of(count, 2, Vectors.random(2 * count, 1));
        assertThat(Blas.solveTriangular(stored, false, Blas.product(x, u.transposed()))
                        .toArray())
                .containsExactly(x.toArray(), within(1e-14));
        assertThat(Blas.solveTriangular(stored, true, Blas.product(x, u)).toArray())
                .containsExactly(x.toArray(), within(1e-14));
    }

    @Test
    void pivotingFindsTheRankAndTheLargestRowsFirst() {
        assertThat(Lapack.pivotedFactor(gram(80, 7), 1e-10)).hasSize(7).doesNotHaveDuplicates();
        var diagonal = Sparse.diagonal(new double[] {1, 1e-9, 3, 0});
        assertThat(Lapack.pivotedFactor(diagonal.toDense(), 1e-6)).containsExactly(2, 0);
        assertThat(Lapack.pivotedFactor(diagonal.toDense(), 5)).isEmpty();
        assertThat(Lapack.pivotedFactor(Dense.zeros(3, 3), -1)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 500})
    void lanczosEndsJustBelowTheLeastEigenvalue(int size) {
        var spectrum = Vectors.of(size, i -> i == size / 2 ? -3 : Math.sin(i));
        assertThat(Lanczos.least(x -> Vectors.times(spectrum, x), size, 1e-4)).isBetween(-3 - 3e-4, -3 + 1e-13);
        assertThat(Lanczos.least(x -> x, size, 1e-4)).isCloseTo(1, within(1e-13));
        assertThat(Lanczos.least(x -> new double[size], size, 1e-4)).isZero();
    }
}
