package dev.sigmax.kernel.internal.chart;

import dev.sigmax.view.Chart;
import dev.sigmax.view.Heatmap;
import dev.sigmax.view.Network;
import dev.sigmax.view.Panels;
import dev.sigmax.view.Plot;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.apache.commons.text.StringEscapeUtils;
import org.knowm.xchart.ChartEncoder;
import org.knowm.xchart.internal.chartpart.IChart;

/** Draws charts, Sigmax's and the user's own XChart ones, and encodes them. */
public final class Images {
    /** Pixels for each unit of a chart's size, so that it is sharp on a dense screen. */
    private static final int DENSITY = 2;

    private static final int PLOT_WIDTH = 560;
    private static final int PANEL_WIDTH = 400;

    private Images() {}

    /** Lays a chart out. */
    public static IChart of(Chart chart) {
        return of(chart, PLOT_WIDTH);
    }

    /** Several charts as one. */
    public static IChart together(List<IChart> charts) {
        return new PanelsChart(charts);
    }

    /**
     * A chart in the format "png", "svg" or "pdf".
     *
     * @param description what it shows, in plain text
     */
    public static void write(IChart chart, String description, String format, OutputStream out) throws IOException {
        Fonts.load();
        if (format.equals("png")) {
            out.write(png(raster(chart, DENSITY)));
        } else if (format.equals("svg")) {
            out.write(svg(chart, description).getBytes(StandardCharsets.UTF_8));
        } else {
            ChartEncoder.saveChart(chart, out, format);
        }
    }

    /** Letters are drawn as outlines, so that no font is needed. A search or a screen reader finds the description. */
    private static String svg(IChart chart, String description) throws IOException {
        var bytes = new ByteArrayOutputStream();
        ChartEncoder.saveChart(chart, bytes, "svg");
        String svg = bytes.toString(StandardCharsets.UTF_8);
        int inside = svg.indexOf('>', svg.indexOf("<svg")) + 1;
        return svg.substring(0, inside) + "\n  <desc>" + StringEscapeUtils.escapeXml10(description) + "</desc>"
                + svg.substring(inside);
    }

    /** A chart as PNG. */
    public static byte[] png(IChart chart) {
        Fonts.load();
        return png(raster(chart, DENSITY));
    }

    /** An image as PNG. */
    public static byte[] png(BufferedImage image) {
        var bytes = new ByteArrayOutputStream();
        try (var out = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    static BufferedImage raster(IChart chart, double density) {
        var image = new BufferedImage(
                (int) Math.ceil(chart.getWidth() * density),
                (int) Math.ceil(chart.getHeight() * density),
                BufferedImage.TYPE_INT_RGB);
        var g = image.createGraphics();
        try {
            g.scale(density, density);
            chart.paint(g, chart.getWidth(), chart.getHeight());
        } finally {
            g.dispose();
        }
        return image;
    }

    private static IChart of(Chart chart, int plotWidth) {
        if (chart instanceof Plot plot) {
            return PlotChart.of(plot, plotWidth);
        } else if (chart instanceof Heatmap heatmap) {
            var parts = heatmap.parts().stream().<IChart>map(HeatmapChart::new).toList();
            return parts.size() == 1 ? parts.get(0) : new PanelsChart(parts);
        } else if (chart instanceof Network network) {
            return new NetworkChart(network);
        }
        return new PanelsChart(((Panels) chart)
                .charts().stream().map(one -> of(one, PANEL_WIDTH)).toList());
    }
}
