package dev.sigmax.view;

import dev.sigmax.base.Words;

/** A table's cell that shows as "mean ± deviation". CSV gives the two a column each. */
public record Spread(double mean, double deviation) {
    @Override
    public String toString() {
        return Words.number(mean) + " ± " + Words.number(deviation, 2);
    }
}
