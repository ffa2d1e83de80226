package dev.sigmax.data;

import static dev.sigmax.data.Close.assertClose;
import static dev.sigmax.data.Close.row;
import static dev.sigmax.data.Matrices.*;
import static dev.sigmax.data.MatrixEntries.*;
import static dev.sigmax.data.MatrixMeasures.*;
import static dev.sigmax.data.MatrixShapes.*;
import static dev.sigmax.data.Statistics.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StatisticsTest {
    private static final double GAP = Double.NaN;

    private static Matrix dated(String... dates) {
        return matrix(dates.length, 1, (i, j) -> 1 << i).withLabels(List.of(dates), List.of("p"));
    }

    @Test
    void returnsAreLabelledByTheLaterDate() {
        var prices = column(100, 110, GAP, 50, 25).withLabels(List.of("a", "b", "c", "d", "e"), List.of("p"));
        assertThat(returns(prices).entries()).containsExactly(0.1, GAP, GAP, -0.5);
        assertThat(logReturns(prices).get("e", "p")).isEqualTo(Math.log(0.5));
        assertThatThrownBy(() -> returns(column(3, -99.99, 4)))
                .hasMessageContainingAll("(1, 0)", "missing(\"-99.99\")");
    }

    @Test
    void theNewestPriceMayComeFirst() {
        var r = returns(dated("03/01/2024", "02/01/2024", "29/12/2023"));
        assertThat(r.rowLabels()).containsExactly("02/01/2024", "03/01/2024");
        assertClose(r, column(-0.5, -0.5));
        assertThatThrownBy(() -> returns(dated("2024-01-02", "2024-01-02"))).hasMessageContaining("both have the date");
        assertThatThrownBy(() -> returns(dated("2024-01-03", "2024-01-02", "Mean")))
                .hasMessageContaining("\"Mean\" is no date");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "yyyy-MM-dd",
                "yyyyMMdd",
                "yyyy/M/d",
                "M/d/yyyy",
                "dd/MM/yy",
                "d.M.yyyy",
                "dd-MMM-yy",
                "MMM d, yyyy",
                "EEEE, d MMMM yyyy",
                "ddMMMyyyy",
                "yyyy-MM-dd'T'HH:mm:ss'Z'",
                "yyyy-MM-dd HH:mm:ss'-05:00'",
                "M/d/yyyy h:mm a",
                "yyyy年M月d日"
            })
    void rowsAreFoundHoweverTheirDatesAreSpelled(String pattern) {
        var format = java.time.format.DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH);
        var dates = Stream.of("2015-12-31", "2016-01-01", "2016-03-02", "2016-12-31", "2017-01-01")
                .map(day -> LocalDate.parse(day).atTime(16, 30).format(format))
                .toArray(String[]::new);
        assertClose(dated(dates).rowsBetween("2016-01-01", "2016-12-31"), column(2, 4, 8));
        assertClose(dated(dates).rowsBetween("2016-03", "2016"), column(4, 8));
    }

    @Test
    void monthsAndQuartersCountByTheirFirstDay() {
        assertClose(
                dated("201512", "201601", "2016M02", "Mar 2016", "2016-Q2", "Q3 2016")
                        .rowsBetween("2016-01-01", "2016-04-01"),
                column(2, 4, 8, 16));
    }

    @Test
    void daysAndMonthsThatCouldBeSwappedAreNotGuessed() {
        var table = dated("1/1/2020", "2/1/2020", "3/1/2020");
        assertThat(table.rowsBetween("2020", "2020").rows()).isEqualTo(3);
        assertThatThrownBy(() -> table.rowsBetween("2020-02-01", "2020-12-31"))
                .hasMessageContainingAll("2/1/2020", "withDates");
        assertClose(table.withDates("M/d/yyyy").rowsBetween("2020-02-01", "2020-12-31"), column(2, 4));
        assertThatThrownBy(() -> table.rowsBetween("2021", "2022")).hasMessageContaining("No row");
        assertThatThrownBy(() -> table.withDates("yyyy-MM-dd")).hasMessageContaining("1/1/2020");
    }

    @Test
    void theFirstsOfTheMonthsOfSeveralYearsAreNotAmbiguous() {
        var table = dated(IntStream.range(0, 14)
                .mapToObj(k -> (k % 12 + 1) + "/1/" + (1959 + k / 12))
                .toArray(String[]::new));
        assertClose(table.rowsBetween("1959-02", "1959-03"), column(2, 4));
    }

    @Test
    void pairwiseMomentsMatchTheirDefinitions() {
        var random = new Random(1);
        var table = matrix(1100, 5, (i, j) -> random.nextInt(5) < j ? GAP : 1e3 * j + random.nextGaussian());
        var covariances = covariance(table);
        var counts = overlapCounts(table);
        for (int i = 0; i < 5; i++) {
            for (int j = 0; j < 5; j++) {
                var pair = completeRows(table.selectColumns(i, j));
                int n = pair.rows();
                var x = pair.selectColumns(0).minus(sum(pair.selectColumns(0)) / n);
                var y = pair.selectColumns(1).minus(sum(pair.selectColumns(1)) / n);
                assertThat(counts.get(i, j)).isEqualTo(n);
                assertThat(covariances.get(i, j)).isCloseTo(inner(x, y) / (n - 1), within(1e-12));
                double correlation = pairwiseCorrelation(table, 300).get(i, j);
                assertThat(correlation)
                        .isCloseTo(n < 300 && i != j ? GAP : inner(x, y) / (l2Norm(x) * l2Norm(y)), within(1e-12));
            }
        }
    }

    @Test
    void exponentialWeightsFavourTheNewestRow() {
        var table = matrix(new double[][] {{1, 2}, {3, -1}});
        assertClose(ewmaCovariance(table, 0.5), row(19.0 / 3, -4.0 / 3), row(-4.0 / 3, 2));
        assertClose(
                ewmaCovariance(table.selectRows(1, 0).withLabels(List.of("2024-02-02", "2024-02-01"), List.of()), 0.5),
                ewmaCovariance(table, 0.5));
        assertThatThrownBy(() -> ewmaCovariance(column(1, GAP), 0.9)).hasMessageContainingAll("(1, 0)", "completeRows");
    }

    @Test
    void shrinkageFollowsLedoitAndWolfsSums() {
        var table = randomNormal(30, 3, 2).times(diagonalMatrix(column(1, 2, 4)));
        var x = table.minus(ones(30, 30).times(table).times(1.0 / 30));
        var s = x.transpose().times(x).times(1.0 / 30);
        var target = identity(3).times(trace(s) / 3);
        double errors = IntStream.range(0, 30)
                .mapToDouble(k -> sum(square(
                        x.selectRows(k).transpose().times(x.selectRows(k)).minus(s))))
                .sum();
        double rho = errors / 900 / sum(square(s.minus(target)));
        assertThat(rho).isBetween(0.01, 0.99);
        assertClose(shrunkCovariance(table), target.times(rho).plus(s.times(1 - rho)));
    }

    @Test
    void drawsHaveTheGivenCovariance() {
        var c = matrix(List.of("a", "b", "sum"), new double[][] {{1, 0, 1}, {0, 4, 4}, {1, 4, 5}});
        var draws = gaussianSamples(c, 40_000, 3);
        assertThat(draws.columnLabels()).isEqualTo(c.columnLabels());
        assertThat(maxNorm(covariance(draws).minus(c))).isLessThan(0.15);
        assertThat(maxNorm(draws.times(column(1, 1, -1)))).isLessThan(1e-6);
        assertClose(gaussianSamples(c, 2, 3), draws.selectRows(0, 1));
    }
}
