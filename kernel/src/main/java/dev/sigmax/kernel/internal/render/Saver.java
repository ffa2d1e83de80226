package dev.sigmax.kernel.internal.render;

import dev.sigmax.base.AtomicFiles;
import dev.sigmax.base.Escape;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.data.Matrix;
import dev.sigmax.internal.formats.table.TableWriter;
import dev.sigmax.kernel.internal.chart.Images;
import dev.sigmax.view.Card;
import dev.sigmax.view.Chart;
import dev.sigmax.view.Displayable;
import dev.sigmax.view.Formula;
import dev.sigmax.view.Table;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.knowm.xchart.internal.chartpart.IChart;

/** Writes charts, tables and reports to files, in the format that the file's name ends in. */
public final class Saver {
    private static final List<String> CHART_FORMATS = List.of("svg", "png", "pdf");

    private Saver() {}

    /** Saves all of a value that the format can hold, and warns of what it cannot. */
    public static void save(Object value, Path path) {
        String name = String.valueOf(path.getFileName());
        String format = name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
        List<?> parts = value instanceof Displayable whole ? whole.views() : List.of(value);
        int saved = CHART_FORMATS.contains(format) ? saveCharts(parts, format, path) : saveText(parts, format, path);
        if (saved == 0) {
            throw new SigmaxException(
                    "This " + value.getClass().getSimpleName() + " cannot be saved as \"" + name + "\": "
                            + (value instanceof Matrix
                                    ? "use write(a, path) for its entries, or save heatmap(a)."
                                    : "save a chart as .svg, .png or .pdf, a table as .csv, .md or .tex, and anything as .html."));
        } else if (saved < parts.size()) {
            System.err.println("Warning: " + name + " holds " + saved + " of the " + parts.size() + " parts of this "
                    + value.getClass().getSimpleName() + ". A file that ends in .html holds them all.");
        }
    }

    private static int saveCharts(List<?> parts, String format, Path path) {
        var charts = parts.stream().flatMap(part -> chart(part).stream()).toList();
        if (!charts.isEmpty()) {
            var chart = charts.size() == 1 ? charts.get(0) : Images.together(charts);
            String description = parts.stream()
                    .filter(Chart.class::isInstance)
                    .map(Object::toString)
                    .collect(Collectors.joining("\n"));
            AtomicFiles.write(path, out -> Images.write(chart, description, format, out));
        }
        return charts.size();
    }

    private static int saveText(List<?> parts, String format, Path path) {
        // A CSV file is one table.
        var texts = parts.stream()
                .flatMap(part -> text(part, format).stream())
                .limit(format.equals("csv") ? 1 : parts.size())
                .toList();
        if (!texts.isEmpty()) {
            String head = format.equals("html") ? "<!DOCTYPE html>\n<meta charset=\"utf-8\">\n" : "";
            AtomicFiles.write(path, head + String.join("\n", texts));
        }
        return texts.size();
    }

    private static Optional<IChart> chart(Object part) {
        return Optional.ofNullable(
                part instanceof Chart own ? Images.of(own) : part instanceof IChart other ? other : null);
    }

    private static Optional<String> text(Object part, String format) {
        if (format.equals("html")) {
            return html(part);
        }
        return table(part, format)
                .flatMap(table -> Optional.ofNullable(
                        switch (format) {
                            case "csv" -> TableWriter.marked(table.toCsv());
                            case "md" -> table.toMarkdown();
                            case "tex" -> table.toLatex();
                            default -> null;
                        }));
    }

    private static Optional<Table> table(Object part, String format) {
        if (part instanceof Card card && !format.equals("csv")) {
            var facts = card.facts().stream().map(fact -> List.of(fact.name(), fact.value()));
            var remarks = card.remarks().stream().map(remark -> List.of("", remark));
            return Optional.of(Table.of(
                    "", List.of(card.title(), ""), Stream.concat(facts, remarks).toList()));
        }
        return part instanceof Table table ? Optional.of(table) : Optional.empty();
    }

    private static Optional<String> html(Object part) {
        if (part instanceof Table table) {
            return Optional.of(table.toHtml());
        } else if (part instanceof Card card) {
            return Optional.of(Html.of(card) + "\n");
        } else if (part instanceof Formula formula) {
            return Optional.of("<pre>" + Escape.html(formula.toString()) + "</pre>\n");
        }
        return chart(part)
                .map(chart -> "<div><img width=\"" + chart.getWidth() + "\" alt=\""
                        + Escape.html(Objects.toString(chart.getTitle(), "")).replaceAll("</?span>", "")
                        + "\" src=\"data:image/png;base64,"
                        + Base64.getEncoder().encodeToString(Images.png(chart)) + "\"></div>\n");
    }
}
