package dev.sigmax.view;

import dev.sigmax.data.Matrix;
import java.util.List;

/**
 * A matrix as coloured cells, under its labels.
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

    @Override
    public String toString() {
        return (title.isEmpty() ? "Heat map" : title) + "\n" + values;
    }
}
