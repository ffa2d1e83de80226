package dev.sigmax.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PlotTest {
    private static Plot of(int count, DoubleUnaryOperator f) {
        double[] x = IntStream.rangeClosed(1, count).asDoubleStream().toArray();
        return Charts.plot(x, Arrays.stream(x).map(f).toArray());
    }

    @Test
    void aRateLeavesOutTheTransientAndThePlateau() {
        var plot =
                of(600, k -> Math.max(Math.pow(0.5, k) + 1e-3 * Math.pow(0.9, k), 1e-16 * (1.3 + 0.3 * Math.sin(k))));
        assertThat(plot.rate("y")).isCloseTo(0.9, within(1e-3));
        assertThat(plot.rate("y", 1, 4)).isCloseTo(0.5, within(1e-2));
        assertThat(plot.withRates().toString()).endsWith("rate 0.9");
    }

    @Test
    void aRateNearOneShowsItsDistanceFromOne() {
        assertThat(of(5000, k -> Math.pow(0.999876, k)).withRates().toString()).endsWith("rate 0.99988");
    }

    @Test
    void onLogarithmicAxesTheRateIsAPower() {
        assertThat(of(100, k -> 3 / (k * k)).logX().rate("y")).isCloseTo(-2, within(1e-12));
        assertThat(of(100, k -> k * k * k).withRates().logX().toString()).endsWith("exponent 3");
    }

    @Test
    void withoutTwoPositiveValuesThereIsNoRate() {
        assertThat(of(3, k -> k - 2).rate("y")).isNaN();
        assertThat(of(0, k -> 1).withRates().toString()).doesNotContain("rate");
    }

    @Test
    void optionsThatCannotBeDrawnAreRefused() {
        var plot = of(3, k -> k);
        assertThatThrownBy(() -> plot.xLimits(2, 1)).hasMessageContaining("the lower first");
        assertThatThrownBy(() -> plot.yLimits(0, 1).logY()).hasMessageContaining("cannot reach 0");
        assertThat(plot.logY().linearY().yLimits(0, Double.NaN).y().low()).isZero();
        assertThatThrownBy(() -> plot.marker("z", "plus")).hasMessageContaining("it has y");
        assertThatThrownBy(() -> plot.lineStyle("y", "wavy")).hasMessageContaining("\"dash dot\"");
        assertThatThrownBy(() -> plot.colour("y", "red")).hasMessageContaining("#0072B2");
    }
}
