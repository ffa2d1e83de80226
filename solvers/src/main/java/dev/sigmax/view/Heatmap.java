package dev.sigmax.view;

import dev.sigmax.data.Matrix;

/** A matrix as coloured cells, under its labels. */
public record Heatmap(String title, Matrix values) implements Chart {
    /** Sets the title. */
    public Heatmap title(String text) {
        return new Heatmap(text, values);
    }

    @Override
    public String toString() {
        return (title.isEmpty() ? "Heat map" : title) + "\n" + values;
    }
}
