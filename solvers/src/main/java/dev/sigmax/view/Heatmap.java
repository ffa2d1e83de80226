package dev.sigmax.view;

import dev.sigmax.base.Internal;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import java.util.List;
import java.util.stream.Stream;

/**
 * A matrix as coloured cells, under its labels. A complex one is drawn as its two parts, on one scale.
 *
 * @param alsoCovered other matrices whose entries the colours must span, so that their heat maps can be compared
 */
public record Heatmap(String title, Matrix values, List<Matrix> alsoCovered) implements Chart {
    /** Keeps its own copy of the list. */
    public Heatmap {
        alsoCovered = List.copyOf(alsoCovered);
    }

    /** A heat map whose colours span its own entries. */
    public Heatmap(String title, Matrix values) {
        this(title, values, List.of());
    }

    /** Sets the title. */
    public Heatmap title(String text) {
        return new Heatmap(text, values, alsoCovered);
    }

    /** Makes the colours span these matrices too. Heat maps that span the same matrices share one scale. */
    public Heatmap scaledWith(Matrix... others) {
        return new Heatmap(title, values, List.of(others));
    }

    /** The heat maps of real matrices that show this one. */
    @Internal
    public List<Heatmap> parts() {
        var parts = Storage.parts(values);
        var covered = Stream.concat(Stream.of(values), alsoCovered.stream())
                .flatMap(a -> Storage.parts(a).stream())
                .toList();
        return values.isComplex()
                ? List.of(
                        new Heatmap(title.isEmpty() ? "Real part" : title + ": real part", parts.get(0), covered),
                        new Heatmap(
                                title.isEmpty() ? "Imaginary part" : title + ": imaginary part", parts.get(1), covered))
                : List.of(new Heatmap(title, values, covered));
    }

    @Override
    public String toString() {
        return (title.isEmpty() ? "Heat map" : title) + "\n" + values;
    }
}
