package dev.sigmax.kernel.internal.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sigmax.data.Graph;
import dev.sigmax.data.Matrix;
import dev.sigmax.view.Chart;
import dev.sigmax.view.Charts;
import dev.sigmax.view.Network;
import dev.sigmax.view.Plot;
import java.awt.Color;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ChartsTest {
    private static final Color FIRST = looks(false, "").get(0).colour();

    /** The looks of lines with these names, which stand for methods or do not. */
    private static List<Palette.Look> looks(boolean methods, String... names) {
        return Palette.looks(lines(methods, names));
    }

    private static Plot lines(boolean methods, String... names) {
        var plot = Plot.of("", "", "");
        for (String name : names) {
            plot = plot.line(name, new double[] {0, 1}, new double[] {0, 1});
            plot = methods ? plot.ofMethod(name) : plot;
        }
        return plot;
    }

    static Stream<double[]> awkwardValues() {
        return Stream.of(
                new double[] {0},
                new double[] {5},
                new double[] {0, 0, 0},
                new double[] {-1, 0, 1},
                new double[] {1e-300, 1e300},
                new double[] {1e-200, 2e-200},
                new double[] {1e9, 1e9 + 1e-3},
                new double[] {1, Math.nextUp(1.0)},
                new double[] {Double.NaN, 2, Double.POSITIVE_INFINITY});
    }

    @ParameterizedTest
    @MethodSource("awkwardValues")
    void anyFiniteValueIsDrawnOnEitherScale(double[] values) {
        var plot = Charts.plot(values, values);
        assertThat(extent(plot, FIRST)).isNotNull();
        assertThat(extent(plot.logX().logY(), FIRST)).isNotNull();
    }

    @Test
    void aPlotWithoutPointsIsEmptyAxes() {
        for (var plot : List.of(
                Plot.of("", "", ""), Charts.plot(new double[0], new double[0]).logY())) {
            assertThat(extent(plot, FIRST)).isNull();
        }
    }

    @Test
    void aSquarePlotGivesBothAxesOneScale() {
        var box = Charts.plot(new double[] {0, 4, 4, 0}, new double[] {0, 0, 1, 1})
                .square();
        var drawn = extent(box, FIRST);
        int marker = 6;
        assertThat((double) (drawn.width - marker) / (drawn.height - marker)).isCloseTo(4, within(0.15));
    }

    @Test
    void aSpikeSurvivesTheThinningOfALongLine() {
        double[] x = IntStream.range(0, 100_000).asDoubleStream().toArray();
        double[] y = Arrays.stream(x).map(k -> k == 54_321 ? 1 : 0).toArray();
        assertThat(extent(Charts.plot(x, y), FIRST).height).isGreaterThan(200);
    }

    @Test
    void aMethodKeepsItsColourAndNoTwoSeriesLookAlike() {
        var looks = looks(false, "mine", "SNDPPA", "ADM (fast)", "ADM", "mine");
        assertThat(looks).doesNotHaveDuplicates();
        assertThat(looks.get(1).colour())
                .isEqualTo(looks(false, "SNDPPA").get(0).colour());
        assertThat(looks.get(2).colour())
                .isEqualTo(looks.get(3).colour())
                .isNotEqualTo(looks.get(0).colour());
    }

    @Test
    void aUsersMethodKeepsItsLookFromChartToChart() {
        var first = looks(true, "PDHG", "Halpern", "ADM", "ADM (own penalty rule)");
        var second = looks(true, "ADM (own penalty rule)", "newcomer", "SNDPPA", "Halpern", "PDHG");
        assertThat(List.of(second.get(4), second.get(3), second.get(0)))
                .containsExactly(first.get(0), first.get(1), first.get(3));
        assertThat(second).extracting(Palette.Look::colour).doesNotHaveDuplicates();
        assertThat(first).extracting(Palette.Look::dashes).doesNotHaveDuplicates();
        assertThat(looks(false, "Halpern").get(0).colour())
                .isEqualTo(first.get(1).colour());
    }

    @Test
    void withoutColourNoTwoLinesLookAlike() {
        var names = IntStream.range(0, 20).mapToObj(k -> "line " + k).toArray(String[]::new);
        assertThat(Palette.looks(lines(false, names).greyscale()))
                .doesNotHaveDuplicates()
                .allMatch(look -> look.marked() && look.colour().equals(Color.BLACK));
    }

    @Test
    void theUsersWordOnALookCounts() {
        var plot = lines(true, "ADM", "SNDPPA")
                .colour("ADM", "#102030")
                .lineStyle("ADM", "dash-dot")
                .marker("ADM", "plus");
        assertThat(Palette.looks(plot).get(0))
                .isEqualTo(new Palette.Look(new Color(0x102030), Plot.Dashes.DASH_DOT, Plot.Marker.PLUS, true));
    }

    @Test
    void limitsCutALineAtTheFrame() {
        var diagonal =
                Charts.plot(new double[] {-100, 100}, new double[] {-100, 100}).xLimits(0, 4);
        var whole = extent(diagonal.yLimits(0, 4), FIRST);
        var half = extent(diagonal.yLimits(0, 2), FIRST);
        assertThat(half.height).isCloseTo(whole.height, within(3));
        assertThat((double) half.width / whole.width).isCloseTo(0.5, within(0.03));
    }

    @Test
    void oneEntryOfALargeMatrixStaysVisibleInItsPlace() {
        var a = Matrix.sparse(2000, 2000, new int[] {1999}, new int[] {0}, new double[] {1});
        var image = Images.raster(Images.of(Charts.heatmap(a)), 2);
        var top = new Color(0xFDE725);
        boolean found = false;
        for (int x = 0; x < image.getWidth() / 4; x++) {
            for (int y = 3 * image.getHeight() / 4; y < image.getHeight(); y++) {
                found |= image.getRGB(x, y) == top.getRGB();
            }
        }
        assertThat(found).isTrue();
    }

    @Test
    void aNetworkWithoutWeightOrExtentIsStillDrawn() {
        var graph = Graph.of(2, new int[] {0}, new int[] {1});
        var network = new Network("", graph, Matrix.of(2, 2, (i, j) -> 0), Matrix.column(0));
        assertThat(extent(network, Palette.INK)).isNotNull();
    }

    /** The box around the pixels of a colour, or null if there are none. */
    private static Rectangle extent(Chart chart, Color colour) {
        var image = Images.raster(Images.of(chart), 2);
        Rectangle box = null;
        for (int x = 0; x < image.getWidth(); x++) {
            for (int y = 0; y < image.getHeight(); y++) {
                if (image.getRGB(x, y) == colour.getRGB()) {
                    var pixel = new Rectangle(x / 2, y / 2, 1, 1);
                    box = box == null ? pixel : box.union(pixel);
                }
            }
        }
        return box;
    }

    @Test
    void labelsThatAreCutStayApart() {
        var labels = List.of(
                "Government bond, ten years, Germany, total return",
                "Government bond, ten years, France, total return",
                "Gold");
        assertThat(Canvas.shortened(labels, 20)).doesNotHaveDuplicates().contains("Gold");
        assertThat(Canvas.shortened(labels.subList(0, 1), 20).get(0)).hasSize(20);
    }

    @Test
    void aHeatMapGrowsUntilEveryLabelFits() {
        var labels = IntStream.range(0, 100).mapToObj(k -> "asset " + k).toList();
        var chart = Images.of(Charts.heatmap(Matrix.identity(100).withLabels(labels, labels)));
        assertThat(Math.min(chart.getWidth(), chart.getHeight())).isGreaterThan(100 * 11);
    }

    @Test
    void heatMapsThatShareAScaleGiveOneValueOneColour() {
        var wide = Matrix.of(3, 3, (i, j) -> i == 1 && j == 1 ? 1 : 4 * i);
        var narrow = Matrix.of(3, 3, (i, j) -> i == 1 && j == 1 ? 1 : 0);
        ToIntFunction<Chart> middle =
                chart -> Images.raster(Images.of(chart), 1).getRGB(200, 190);
        assertThat(middle.applyAsInt(Charts.heatmap(narrow).scaledWith(wide)))
                .isEqualTo(middle.applyAsInt(Charts.heatmap(wide)))
                .isNotEqualTo(middle.applyAsInt(Charts.heatmap(narrow)));
    }
}
