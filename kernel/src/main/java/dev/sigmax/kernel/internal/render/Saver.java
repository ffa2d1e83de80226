package dev.sigmax.kernel.internal.render;

import dev.sigmax.base.AtomicFiles;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.data.Matrix;
import dev.sigmax.kernel.internal.chart.Images;
import dev.sigmax.view.Chart;
import dev.sigmax.view.Displayable;
import dev.sigmax.view.Table;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.knowm.xchart.internal.chartpart.IChart;

/** Writes charts and tables to files, in the format that the file's name ends in. */
public final class Saver {
    private static final List<String> CHART_FORMATS = List.of("svg", "png", "pdf");
    private static final Map<String, Function<Table, String>> TABLE_FORMATS = Map.of(
            "html", table -> "<!DOCTYPE html>\n<meta charset=\"utf-8\">\n" + table.toHtml(),
            "csv", Table::toCsv,
            "md", Table::toMarkdown,
            "tex", Table::toLatex);

    private Saver() {}

    /** Saves a chart or a table, or the first of them that suits the format in a value that shows several. */
    public static void save(Object value, Path path) {
        String name = String.valueOf(path.getFileName());
        String format = name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
        var tableFormat = TABLE_FORMATS.get(format);
        for (Object part : value instanceof Displayable whole ? whole.views() : List.of(value)) {
            if (part instanceof Table table && tableFormat != null) {
                AtomicFiles.write(path, tableFormat.apply(table));
                return;
            }
            if ((part instanceof Chart || part instanceof IChart) && CHART_FORMATS.contains(format)) {
                var chart = part instanceof Chart own ? Images.of(own) : (IChart) part;
                AtomicFiles.write(path, out -> Images.write(chart, format, out));
                return;
            }
        }
        throw new SigmaxException("This " + value.getClass().getSimpleName() + " cannot be saved as \"" + name + "\": "
                + (value instanceof Matrix
                        ? "use write(a, path) for its entries, or save heatmap(a)."
                        : "save a chart as .svg, .png or .pdf, or a table as .html, .csv, .md or .tex."));
    }
}
