package dev.sigmax.kernel.internal.render;

import com.google.gson.JsonObject;
import dev.sigmax.base.Words;
import dev.sigmax.data.Graph;
import dev.sigmax.data.Matrix;
import dev.sigmax.kernel.internal.chart.Images;
import dev.sigmax.view.Card;
import dev.sigmax.view.Chart;
import dev.sigmax.view.Displayable;
import dev.sigmax.view.Formula;
import dev.sigmax.view.Table;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.internal.chartpart.IChart;

/** Values as Jupyter's MIME bundles: objects with the members "data" and "metadata". Each has a plain-text form. */
public final class Bundles {
    private static final int TEXT_LENGTH = 100_000;

    private Bundles() {}

    /** The bundles that show a value, from top to bottom. There is at least one. */
    public static List<JsonObject> of(@Nullable Object value) {
        var shown = Renderers.substitute(value);
        if (shown instanceof Markup markup) {
            return List.of(bundle(Renderers.plain(value), markup.mimeType(), markup.source()));
        }
        var bundles = new ArrayList<JsonObject>();
        for (Object part : shown instanceof Displayable whole ? whole.views() : List.of()) {
            add(part, bundles);
        }
        if (bundles.isEmpty()) {
            add(shown, bundles);
        }
        return bundles;
    }

    /** Plain text alone. */
    public static JsonObject text(String text) {
        var data = new JsonObject();
        data.addProperty(
                "text/plain",
                text.length() <= TEXT_LENGTH
                        ? text
                        : text.substring(0, TEXT_LENGTH) + "… (" + Words.count(text.length(), "character")
                                + " in all)");
        var bundle = new JsonObject();
        bundle.add("data", data);
        bundle.add("metadata", new JsonObject());
        return bundle;
    }

    private static void add(@Nullable Object value, List<JsonObject> bundles) {
        if (value instanceof Formula formula) {
            bundles.add(bundle(formula.text(), "text/latex", "$\\displaystyle " + formula.latex() + "$"));
            if (!formula.caption().isEmpty()) {
                bundles.add(bundle(formula.caption(), "text/html", Html.note(formula.caption())));
            }
        } else {
            bundles.add(single(value));
        }
    }

    private static JsonObject single(@Nullable Object value) {
        if (value instanceof Card card) {
            return bundle(card.toString(), "text/html", Html.of(card));
        } else if (value instanceof Table table) {
            return bundle(table.toString(), "text/html", Html.of(table));
        } else if (value instanceof Matrix matrix) {
            return bundle(Renderers.plain(matrix), "text/html", Html.of(matrix));
        } else if (value instanceof Graph graph) {
            return bundle(graph.toString(), "text/html", Html.of(card(graph)));
        } else if (value instanceof Chart chart) {
            return picture(chart.toString(), Images.of(chart));
        } else if (value instanceof IChart chart) {
            return picture(Renderers.plain(chart), chart);
        } else if (value instanceof BufferedImage image) {
            return png(Words.shape(image.getWidth(), image.getHeight()) + " image", Images.png(image));
        }
        return text(Renderers.plain(value));
    }

    private static Card card(Graph graph) {
        var degrees = Arrays.stream(graph.degrees()).summaryStatistics();
        var facts = new ArrayList<>(List.of(
                new Card.Fact("nodes", Words.number(graph.nodeCount(), 10)),
                new Card.Fact("edges", Words.number(graph.edgeCount(), 10)),
                new Card.Fact("components", Words.number(graph.componentCount(), 10))));
        if (degrees.getCount() > 0) {
            facts.add(new Card.Fact("degrees", degrees.getMin() + " to " + degrees.getMax()));
        }
        return new Card(
                "Graph", Card.Tone.NEUTRAL, facts, graph.account().isEmpty() ? List.of() : List.of(graph.account()));
    }

    private static JsonObject picture(String text, IChart chart) {
        var bundle = png(text, Images.png(chart));
        var size = new JsonObject();
        size.addProperty("width", chart.getWidth());
        bundle.getAsJsonObject("metadata").add("image/png", size);
        return bundle;
    }

    private static JsonObject png(String text, byte[] bytes) {
        return bundle(text, "image/png", Base64.getEncoder().encodeToString(bytes));
    }

    private static JsonObject bundle(String text, String mimeType, String content) {
        var bundle = text(text);
        bundle.getAsJsonObject("data").addProperty(mimeType, content);
        return bundle;
    }
}
