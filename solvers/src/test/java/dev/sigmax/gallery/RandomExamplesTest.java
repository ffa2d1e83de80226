package dev.sigmax.gallery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sigmax.base.Status;
import dev.sigmax.data.Matrices;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RandomExamplesTest {
    @Test
    void aRandomCorrelationMatrixHasThePrescribedSpectrum() {
        int n = 41;
        var values = Matrices.eigenvalues(CorrelationExamples.noisyCorrelation(n, 0, 3));
        double total =
                IntStream.range(0, n).mapToDouble(k -> Math.pow(10, -k / 10.0)).sum();
        for (int k = 0; k < n; k++) {
            assertThat(values.get(k, 0)).isCloseTo(n * Math.pow(10, -k / 10.0) / total, within(1e-11));
        }
    }

    @Test
    void theIndexSetHasAsManyEntriesAsThePapersFirstProblem() {
        var marks = Patterns.aboveDiagonal(500, 425, new SplittableRandom(1)).toArray();
        assertThat(Arrays.stream(marks).flatMapToDouble(Arrays::stream).filter(mark -> mark == 1))
                .hasSize(121_976 - 1);
    }

    @Test
    void withoutZerosTheEntropyProblemHasTheGibbsValue() {
        var values = Matrices.eigenvalues(CorrelationExamples.noisyCorrelation(12, 0.1, 5));
        double partition = IntStream.range(0, 12)
                .mapToDouble(k -> Math.exp(-values.get(k, 0) / 2))
                .sum();
        var solution = EntropyExamples.randomEntropyProblem(12, 0, 2, 5).solve();
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.objective()).isCloseTo(-2 * Math.log(partition), within(1e-5));
    }

    @Test
    void thePapersFirstProblemHasItsPublishedValue() {
        var solution = EntropyExamples.randomEntropyProblem(500, 425, 1, 1).solve();
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.objective()).isCloseTo(-5.263, within(0.006));
    }

    @Test
    void theBoundedExampleHasAZeroInEachRow() {
        var x = LowRankExamples.boundedCorrelationExample(CorrelationExamples.decayingCorrelation(10), 1, 2, 4)
                .solve()
                .value("X")
                .toArray();
        for (int i = 0; i < 9; i++) {
            assertThat(Arrays.copyOfRange(x[i], i + 1, 10)).contains(new double[] {0}, within(1e-6));
        }
    }
}
