package dev.sigmax.models;

import static dev.sigmax.data.Matrices.eigenvalues;
import static dev.sigmax.data.Matrices.matrix;
import static dev.sigmax.models.Correlations.roundCorrelation;
import static dev.sigmax.models.Models.nearestCorrelation;
import static dev.sigmax.reports.Reports.changeReport;
import static dev.sigmax.reports.Reports.diagnoseCorrelation;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.data.Matrix;
import dev.sigmax.gallery.CorrelationExamples;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.junit.jupiter.api.Test;

class CorrelationsTest {
    private static final double GAP = Double.NaN;

    /** Its eigenvalues are 1 and 1 ± √2, and the negative one has the vector (1, −√2, 1)/2. */
    private static final Matrix HIGHAM =
            matrix(List.of("a", "b", "c"), new double[][] {{1, 1, 0}, {1, 1, 1}, {0, 1, 1}});

    @Test
    void blamesTheVariableInTheMiddle() {
        var diagnosis = diagnoseCorrelation(HIGHAM);
        assertThat(diagnosis.isValid()).isFalse();
        assertThat(diagnosis.negativeEigenvalues()).isEqualTo(1);
        assertThat(diagnosis.minEigenvalue()).isCloseTo(1 - Math.sqrt(2), within(1e-14));
        assertThat(diagnosis.blame().get("b", "share")).isCloseTo(0.5, within(1e-14));
        assertThat(diagnosis.blame().get("c", "share")).isCloseTo(0.25, within(1e-14));
    }

    @Test
    void countsEachKindOfFault() {
        var diagnosis = diagnoseCorrelation(matrix(
                List.of("a", "b", "c", "d"),
                new double[][] {{1, 0.2, GAP, 1.3}, {0.25, 0.9, 0.1, GAP}, {GAP, 0.1, 1, 0}, {1.3, 0.4, 0, 1}}));
        assertThat(List.of(
                        diagnosis.asymmetricPairs(),
                        diagnosis.wrongDiagonalEntries(),
                        diagnosis.pairsOutOfRange(),
                        diagnosis.missingPairs()))
                .containsOnly(1L);
        assertThat(diagnosis.toString()).contains("the worst by 0.05", "the worst 0.9", "the worst by 0.3");
    }

    @Test
    void namesAnEntryThatWouldOverflow() {
        assertThatThrownBy(() -> diagnoseCorrelation(matrix(3, 3, (i, j) -> i == j ? 1 : 1e308)))
                .isInstanceOf(SigmaxException.class)
                .hasMessageContaining("(0, 1)");
    }

    @Test
    void aSingularMatrixIsValid() {
        assertThat(diagnoseCorrelation(matrix(40, 40, (i, j) -> Math.cos(i - j)))
                        .isValid())
                .isTrue();
    }

    @Test
    void reportsHighamsChangesByNameInAnyOrder() {
        var repaired = matrix(
                List.of("b", "a", "c"), new double[][] {{1, 0.7607, 0.7507}, {0.7607, 1, 0.1573}, {0.7507, 0.1573, 1}});
        var report = changeReport(HIGHAM, repaired);
        assertThat(report.largestChanges(2).rows())
                .containsExactly(List.of("b", "c", 1.0, 0.7507, -0.2493), List.of("a", "b", 1.0, 0.7607, -0.2393));
        assertThat(report.distance())
                .isCloseTo(Math.sqrt(2 * (0.2493 * 0.2493 + 0.2393 * 0.2393 + 0.1573 * 0.1573)), within(1e-12));
        assertThat(report.spectra().series().get(0).y()[2]).isCloseTo(1 - Math.sqrt(2), within(1e-14));
    }

    @Test
    void aFilledGapIsNoChange() {
        var report =
                changeReport(matrix(new double[][] {{1, GAP}, {GAP, 1}}), matrix(new double[][] {{1, 0.5}, {0.5, 1}}));
        assertThat(report.distance()).isZero();
        assertThat(report.largestChanges(5).rows()).isEmpty();
        assertThat(report.toString()).contains("2 missing entries");
    }

    /** Gaussian elimination in 100 digits on the decimals as written: all pivots of X − floor · I are positive. */
    private static boolean isDefinite(Matrix x, double floor) {
        int n = x.rows();
        var precise = new MathContext(100);
        var a = new BigDecimal[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                a[i][j] = BigDecimal.valueOf(x.get(i, j)).subtract(BigDecimal.valueOf(i == j ? floor : 0));
            }
        }
        for (int k = 0; k < n; k++) {
            if (a[k][k].signum() <= 0) {
                return false;
            }
            for (int i = k + 1; i < n; i++) {
                var factor = a[i][k].divide(a[k][k], precise);
                for (int j = k + 1; j < n; j++) {
                    a[i][j] = a[i][j].subtract(factor.multiply(a[k][j]), precise);
                }
            }
        }
        return true;
    }

    @Test
    void roundingStaysValidWherePlainRoundingDoesNot() {
        var x = nearestCorrelation(CorrelationExamples.noisyCorrelation(30, 0.6, 1))
                .solve()
                .value("X");
        for (int decimals : new int[] {0, 1, 2, 4, 8, 12}) {
            double units = Math.pow(10, decimals);
            assertThat(isDefinite(x.map(entry -> Math.rint(entry * units) / units), 0))
                    .isFalse();
            var rounded = roundCorrelation(x, decimals);
            assertThat(isDefinite(rounded.matrix(), 0)).isTrue();
            assertThat(rounded.largestChange()).isLessThan(4 / units);
            assertThat(rounded.warnings()).isEmpty();
            for (int i = 0; i < 30; i++) {
                for (int j = 0; j < 30; j++) {
                    double entry = rounded.matrix().get(i, j);
                    assertThat(BigDecimal.valueOf(entry).stripTrailingZeros().scale())
                            .isLessThanOrEqualTo(decimals);
                    assertThat(entry).isEqualTo(i == j ? 1 : rounded.matrix().get(j, i));
                }
            }
        }
    }

    @Test
    void roundingKeepsFixedEntriesBoundsAndTheFloor() {
        var g = CorrelationExamples.noisyCorrelation(20, 0.7, 2).map(entry -> Math.rint(100 * entry) / 100);
        var model = nearestCorrelation(g)
                .fix(matrix(20, 20, (i, j) -> i / 2 == j / 2 && Math.abs(g.get(i, j)) < 0.45 ? 1 : 0))
                .bounds(-0.455, 0.455)
                .minEigenvalue(0.05);
        var rounded = roundCorrelation(model, model.solve(), 2);
        assertThat(rounded.warnings()).isEmpty();
        assertThat(isDefinite(rounded.matrix(), 0.05)).isTrue();
        for (int i = 0; i < 20; i++) {
            for (int j = 0; j < i; j++) {
                assertThat(rounded.matrix().get(i, j)).isBetween(-0.45, 0.45);
                if (i / 2 == j / 2 && Math.abs(g.get(i, j)) < 0.45) {
                    assertThat(rounded.matrix().get(i, j)).isEqualTo(g.get(i, j));
                }
            }
        }
    }

    @Test
    void roundingSaysWhatItCouldNotKeep() {
        var pair = nearestCorrelation(matrix(List.of("a", "b"), new double[][] {{1, 0.86}, {0.86, 1}}))
                .fix("a", "b")
                .minEigenvalue(0.12);
        var rounded = roundCorrelation(pair, pair.solve(), 1);
        assertThat(rounded.matrix().get("a", "b")).isEqualTo(0.9);
        assertThat(String.join(" ", rounded.warnings())).contains("largest miss is 0.04", "floor of 0.12");

        // Rounded one by one, these three fixed correlations contradict each other.
        var tight = nearestCorrelation(matrix(new double[][] {{1, 0.86, 0.86}, {0.86, 1, 0.54}, {0.86, 0.54, 1}}))
                .fix(matrix(3, 3, (i, j) -> 1));
        var freed = roundCorrelation(tight, tight.solve(), 1);
        assertThat(eigenvalues(freed.matrix()).get(2, 0)).isPositive();
        assertThat(freed.warnings()).singleElement().asString().contains("could not be kept");
    }

    @Test
    void refusesToRoundABrokenMatrix() {
        assertThatThrownBy(() -> roundCorrelation(HIGHAM, 3))
                .isInstanceOf(SigmaxException.class)
                .hasMessageContaining("nearestCorrelation");
    }

    @Test
    void rankProjectionsKeepTheLargestValues() {
        // 1 ± √2 and 1 are the eigenvalues, so the distances follow from Eckart and Young.
        double small = Math.sqrt(2) - 1;
        assertThat(changeReport(HIGHAM, RankProjections.projectRank(HIGHAM, 2)).distance())
                .isCloseTo(small, within(1e-12));
        var flipped = HIGHAM.times(-1);
        assertThat(eigenvalues(RankProjections.projectSemidefiniteRank(flipped, 2))
                        .transpose()
                        .toArray()[0])
                .containsExactly(new double[] {small, 0, 0}, within(1e-12));
        var wide = matrix(new double[][] {{0, 3, 0, 0}, {-5, 0, 0, 0}, {0, 0, 0, 2}});
        var expected = new double[][] {{0, 2.5, 0, 0}, {-4.5, 0, 0, 0}, {0, 0, 0, 0}};
        for (int i = 0; i < 3; i++) {
            assertThat(RankProjections.projectRank(wide, 2, 0.5).toArray()[i])
                    .containsExactly(expected[i], within(1e-12));
        }
    }
}
