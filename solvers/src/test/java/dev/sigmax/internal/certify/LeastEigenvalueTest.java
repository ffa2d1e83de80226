package dev.sigmax.internal.certify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Eigen;
import dev.sigmax.internal.linalg.EntryPattern;
import dev.sigmax.internal.linalg.Factor;
import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.linalg.Vectors;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LeastEigenvalueTest {
    private static final int ORDER = 200;
    private static final double AIM = 1e-5;

    /** Whatever columns it is told are the null space, the shift is never below LAPACK's, and meets the aim where it can. */
    @ParameterizedTest
    @CsvSource({"1, -1e-6", "2, 0", "3, -1e-3", "4, 1e-3", "5, -0.5"})
    void bothProofsAgreeWithADenseDecomposition(long seed, double least) {
        var random = new Random(seed);
        var above = new Sparse.Builder(ORDER, ORDER);
        for (int k = 0; k < 3 * ORDER; k++) {
            int i = random.nextInt(ORDER - 1);
            above.add(i, random.nextInt(i + 1, ORDER), 1);
        }
        var pattern = new EntryPattern(above.build());
        var gradient = Vectors.of(pattern.size(), k -> random.nextGaussian());
        var dense = Dense.zeros(ORDER, ORDER);
        for (int k = 0; k < gradient.length; k++) {
            dense.set(pattern.row(k), pattern.column(k), k < ORDER ? gradient[k] : gradient[k] / 2);
        }
        var eigen = new Eigen(dense);
        for (int i = 0; i < ORDER; i++) {
            gradient[i] += least - eigen.values()[ORDER - 1];
        }
        var lowest = Factor.of(eigen.vectors().rowBlock(ORDER - 2, 2).transposed());
        var missingTheLeast = Factor.of(eigen.vectors().rowBlock(ORDER - 3, 2).transposed());
        var noise = Factor.of(ORDER, Vectors.random(2 * ORDER, seed));
        for (double flops : new double[] {0, 1e9}) {
            var prover = new LeastEigenvalue(pattern, () -> false, flops);
            for (var columns : new Factor[] {lowest, lowest.plus(1e-7, noise), missingTheLeast, noise}) {
                var shift = prover.shift(gradient, columns, AIM, true);
                assertThat(shift.theta()).isGreaterThanOrEqualTo(-least);
                assertThat(shift.certain() || flops == 0).isTrue();
            }
            assertThat(prover.shift(gradient, lowest, AIM, true).theta()).isLessThan(Math.max(AIM, -2 * least));
        }
    }
}
