package dev.sigmax.view;

import java.util.List;
import java.util.stream.Collectors;

/** Charts side by side. */
public record Panels(List<Chart> charts) implements Chart {
    /** Keeps its own copy of the list. */
    public Panels {
        charts = List.copyOf(charts);
    }

    @Override
    public String toString() {
        return charts.stream().map(Chart::toString).collect(Collectors.joining("\n"));
    }
}
