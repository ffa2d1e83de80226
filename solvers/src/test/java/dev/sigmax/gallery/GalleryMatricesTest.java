package dev.sigmax.gallery;

import static dev.sigmax.gallery.RandomProblems.*;
import static dev.sigmax.gallery.TestMatrices.*;
import static org.assertj.core.api.Assertions.*;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.data.Matrices;
import dev.sigmax.models.Models;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GalleryMatricesTest {
    private static double tabulated(String name, int order, int degree) {
        var solution =
                Models.chebyshevPolynomial(testMatrix(name, order), degree).solve();
        return solution.objective() / solution.value("scale").get(0, 0);
    }

    /** Two other solvers agree on these values to 1e-8. */
    @ParameterizedTest
    @CsvSource({
        "Grcar, 0.26031638",
        "Ellipse, 0.18224686",
        "Lemniscate1, 0.15811388",
        "Lemniscate2, 0.23089690",
        "Wilkinson, 0.31152005",
        "chebyshev, 0.39719300"
    })
    void smallOrdersGiveTheReferenceValues(String name, double expected) {
        assertThat(tabulated(name, 48, 8)).isCloseTo(expected, within(5e-7));
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "Grcar, 0.0719041068",
        "Ellipse, 0.0551257423",
        "Lemniscate1, 0.0471404521",
        "Wilkinson, 0.202888114",
        "Chebyshev, 0.224960671"
    })
    void fiveMatricesGiveTheFiguresOfTheThesis(String name, double published) {
        assertThat(tabulated(name, 500, 50)).isCloseTo(published, within(1e-6));
    }

    @Test
    void theOtherMatricesFollowTheirDefinitions() {
        var bidiag = testMatrix("Bidiag", 4).toArray();
        double[][] expected = {{1, 0.2, 0, 0}, {0, -1, 0.2, 0}, {0, 0, -0.1, 0.2}, {0, 0, 0, 0.8}};
        var diag = testMatrix("Diag", 4);
        var rand = testMatrix("Rand", 4, 5);
        var triangle = testMatrix("Randtri", 4, 5);
        for (int i = 0; i < 4; i++) {
            assertThat(bidiag[i]).containsExactly(expected[i], within(1e-15));
            for (int j = 0; j < 4; j++) {
                assertThat(diag.get(i, j)).isEqualTo(i == j ? bidiag[i][i] : 0);
                assertThat(triangle.get(i, j)).isEqualTo(j >= i ? rand.get(i, j) : 0);
            }
        }
        // The norm of a large matrix of normal entries with variance 1/n tends to 2.
        assertThat(Matrices.singularValues(testMatrix("Rand", 200)).get(0, 0)).isCloseTo(2, within(0.1));
    }

    @Test
    void everyNameHasAMatrixOfEveryOrder() {
        for (var name : testMatrixNames()) {
            for (int n = 1; n <= 3; n++) {
                assertThat(Arrays.stream(testMatrix(name, n).toArray()).flatMapToDouble(Arrays::stream))
                        .hasSize(n * n)
                        .allMatch(Double::isFinite);
            }
        }
    }

    @Test
    void aSeedGivesThePublishedSequenceOfSplitMix64() {
        var matrices = randomMatrices(2, 1, 1, 0);
        assertThat(matrices.get(0).get(0, 0)).isEqualTo((0xE220A8397B1DCDAFL >>> 11) * 0x1p-53);
        assertThat(matrices.get(1).get(0, 0)).isEqualTo((0x6E789E6AA1B965F4L >>> 11) * 0x1p-53);
    }

    @Test
    void theRandomProblemIsMadeOfTheRandomMatrices() {
        var solution = randomNormApproximation(4, 6, 9, 3).solve();
        var matrices = randomMatrices(5, 6, 9, 3);
        var residual = matrices.get(0);
        for (int k = 0; k < 4; k++) {
            residual =
                    residual.minus(matrices.get(k + 1).times(solution.value("y").get(k, 0)));
        }
        assertThat(Matrices.singularValues(residual).get(0, 0)).isCloseTo(solution.objective(), within(1e-12));
    }

    @Test
    void badRequestsAreRefused() {
        var refused = assertThatExceptionOfType(SigmaxException.class);
        refused.isThrownBy(() -> testMatrix("Frank", 5)).withMessageContainingAll("Frank", "Rand", "Chebyshev");
        refused.isThrownBy(() -> testMatrix("Diag", 0)).withMessageContaining("order");
        refused.isThrownBy(() -> randomNormApproximation(0, 3, 3, 1)).withMessageContaining("terms");
        refused.isThrownBy(() -> randomNormApproximation(100_000, 10_000, 10_000, 1))
                .withMessageContaining("memory");
    }
}
