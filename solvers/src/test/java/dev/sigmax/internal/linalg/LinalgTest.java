package dev.sigmax.internal.linalg;

import static org.assertj.core.api.Assertions.*;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinalgTest {
    private static Dense symmetric(int n) {
        return Dense.of(n, n, Vectors.random(n * n, n)).mirrorUpper();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 17, 130})
    void eigenvectorsFinishedPiecemealRebuildTheMatrix(int n) {
        var a = symmetric(n);
        var eigen = new Eigen(a.copy());
        eigen.select(n > 2 ? new int[] {0, n - 1} : new int[] {0}, Dense.zeros(2, n));
        var rebuilt = Eigen.addOuterProducts(eigen.vectors(), eigen.values(), 0, Dense.zeros(n, n))
                .mirrorUpper();
        assertThat(rebuilt.toArray()).containsExactly(a.toArray(), within(1e-12));
        assertThat(Eigen.values(a.copy())).containsExactly(eigen.values(), within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 31, 32, 33, 70})
    void aViewIsTransposedAndMirroredWithinItsEdges(int n) {
        var source = Dense.of(80, 80, Vectors.random(6400, n));
        var transposed = source.copy();
        transposed.block(2, 3, 5, n).loadTransposed(source.block(1, 4, n, 5));
        var mirrored = source.copy();
        mirrored.block(3, 3, n, n).mirrorUpper();
        for (int i = 0; i < 80; i++) {
            for (int j = 0; j < 80; j++) {
                boolean written = i >= 2 && i < 7 && j >= 3 && j < 3 + n;
                assertThat(transposed.get(i, j)).isEqualTo(written ? source.get(j - 2, i + 2) : source.get(i, j));
                boolean below = j >= 3 && j < i && i < 3 + n;
                assertThat(mirrored.get(i, j)).isEqualTo(below ? source.get(j, i) : source.get(i, j));
            }
        }
    }

    @Test
    void theEigenvaluesOfAPathHaveAClosedForm() {
        var a = Dense.zeros(9, 9);
        IntStream.range(0, 8).forEach(i -> a.set(i, i + 1, 1));
        assertThat(Eigen.values(a))
                .containsExactly(Vectors.of(9, k -> 2 * Math.cos((k + 1) * Math.PI / 10)), within(1e-14));
    }

    @Test
    void theGramRouteAgreesWithTheSvd() {
        var a = Dense.of(5, 9, Vectors.random(45, 1));
        for (var svd : List.of(Svd.of(a.copy()), Svd.throughGram(a.copy()))) {
            assertThat(svd.values()).containsExactly(Svd.values(a.transposed()), within(1e-13));
            var scaled = Blas.product(
                    svd.left(5).transposed(), Sparse.diagonal(svd.values()).toDense());
            assertThat(Blas.product(scaled, svd.right(5)).toArray()).containsExactly(a.toArray(), within(1e-12));
        }
    }

    @Test
    void theSvdsFallbackRebuildsTheMatrix() {
        var a = Dense.of(5, 9, Vectors.random(45, 1));
        var values = Dense.zeros(1, 5);
        var u = Dense.zeros(5, 5);
        var v = Dense.zeros(5, 9);
        assertThat(HostLapack.singularByQr(a.copy(), true, values, u, v)).isZero();
        assertThat(Blas.product(u, v.loadScaled(v, values.toArray())).toArray())
                .containsExactly(a.toArray(), within(1e-13));
    }

    @Test
    void choleskySolvesAConsistentSingularSystem() {
        var factor = Dense.of(6, 3, Vectors.random(18, 2));
        var a = Blas.gram(1, factor, false, 0, Dense.zeros(6, 6)).mirrorUpper();
        var b = Sparse.of(a).times(Vectors.random(6, 3));
        assertThat(Sparse.of(a).times(new Cholesky(a.copy()).solve(b))).containsExactly(b, within(1e-9));
    }

    @Test
    void krylovMethodsSolveTheirSystems() {
        var skewed =
                Sparse.of(Dense.of(20, 20, Vectors.random(400, 4))).plus(Sparse.diagonal(Vectors.filled(20, 6)), 1);
        var definite = skewed.transposed().times(skewed);
        var x = Vectors.random(20, 5);
        var krylov = new Krylov(1e-11, 200, () -> false);
        assertThat(krylov.conjugateGradients(definite::times, r -> r, definite.times(x))
                        .x())
                .containsExactly(x, within(1e-9));
        try (var scratch = new Scratch()) {
            var found = scratch.zeros(20);
            krylov.stabilizedBiconjugateGradients(
                    (h, image) -> image.clear().addProduct(1, skewed, h),
                    (r, same) -> same.set(r),
                    scratch.vector(skewed.times(x)),
                    found);
            assertThat(found.toArray()).containsExactly(x, within(1e-9));
        }
    }

    @Test
    void theSymmetricLayoutKeepsInnerProductsAndIndices() {
        var shape = Shape.symmetric(7);
        var a = symmetric(7);
        assertThat(Vectors.norm(shape.pack(a))).isCloseTo(Vectors.norm(a.toArray()), within(1e-13));
        var large = Shape.symmetric(20_000);
        for (int i : new int[] {0, 1, 9_999, 19_998, 19_999}) {
            for (int j : new int[] {i, 19_999}) {
                assertThat(List.of(large.row(large.index(i, j)), large.column(large.index(j, i))))
                        .containsExactly(i, j);
            }
        }
    }
}
