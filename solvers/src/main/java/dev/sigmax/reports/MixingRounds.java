package dev.sigmax.reports;

import dev.sigmax.base.Require;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import dev.sigmax.data.Graph;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.models.EdgeWeights;
import dev.sigmax.models.Models;
import dev.sigmax.solve.Solution;
import dev.sigmax.view.Displayable;
import dev.sigmax.view.Plot;
import dev.sigmax.view.Table;
import dev.sigmax.view.View;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;

/**
 * The heuristic weights of a graph beside the optimal ones. A round replaces x by Wx, and k rounds shrink the worst
 * distance from the average by exactly μᵏ, where the rate μ is ‖W − 11ᵀ/n‖₂. It shows as a table and a chart.
 */
public final class MixingRounds implements Displayable {
    /** Eigenvalues of a matrix of norm 1 are known to about this much, so a rate this near to 0 or 1 is taken for it. */
    private static final double ROUNDING = 1e-13;

    private static final int MOST_POINTS = 200;

    private record Entry(String name, double rate) {}

    private final String title;
    private final double error;
    private final List<Entry> entries = new ArrayList<>();

    private MixingRounds(Graph graph, double error, List<Solution> optima) {
        this.error = error;
        int components = graph.componentCount();
        title = "Rounds to an error of " + Words.number(error)
                + (components == 1 ? "" : ", on a graph of " + Words.count(components, "component"));
        add("maximum degree", EdgeWeights.maximumDegree(graph));
        var local = add("Metropolis–Hastings", EdgeWeights.localDegree(graph));
        entries.add(new Entry("local degree", local.rate()));
        add("best constant", EdgeWeights.bestConstant(graph));
        optima.forEach(solution -> add(EdgeWeights.name(solution), EdgeWeights.of(graph, solution)));
    }

    static MixingRounds of(Graph graph, double error, List<Solution> optima) {
        Require.between("The error", error, 0, 1);
        return new MixingRounds(
                graph,
                error,
                optima.isEmpty()
                        ? List.of(
                                Models.fastestMixingChain(graph).solve(),
                                Models.fastestAveraging(graph).solve())
                        : optima);
    }

    private Entry add(String name, EdgeWeights weights) {
        double rate = weights.rate();
        var entry = new Entry(name, rate < ROUNDING ? 0 : Math.abs(rate - 1) < ROUNDING ? 1 : rate);
        entries.add(entry);
        return entry;
    }

    /** The rate μ of the weights in the table's row of this name. */
    public double rate(String name) {
        return entries.stream()
                .filter(entry -> entry.name().replace('–', '-').equalsIgnoreCase(name.replace('–', '-')))
                .findFirst()
                .orElseThrow(() -> new SigmaxException("There are no weights named \"" + name + "\": there are "
                        + Words.list(entries.stream().map(Entry::name).toList()) + "."))
                .rate();
    }

    /** The least k with μᵏ within the error for the row of this name, or +∞ if there is none. */
    public double rounds(String name) {
        return roundsAt(rate(name));
    }

    private double roundsAt(double rate) {
        // A power that meets the error exactly must not cost one more round through the rate's rounding.
        return rate >= 1
                ? Double.POSITIVE_INFINITY
                : Math.max(1, Math.ceil(Math.log(error) / Math.log(rate) * (1 - ROUNDING)));
    }

    /** A row for each choice of weights, with its rate and its rounds. */
    public Table table() {
        var table = Table.of(title, "weights", "rate", "rounds");
        for (var entry : entries) {
            double rounds = roundsAt(entry.rate());
            Object shown = Double.isFinite(rounds) ? (Object) (long) rounds : "never";
            table = table.row(entry.name(), entry.rate(), shown);
        }
        return table;
    }

    /** The worst error against the number of rounds. Equal rates share a line, which ends where it reaches the error. */
    public Plot plot() {
        double horizon = entries.stream()
                .mapToDouble(entry -> roundsAt(entry.rate()))
                .filter(Double::isFinite)
                .max()
                .orElse(1);
        var plot = Plot.of(title, "rounds", "worst error").logY();
        var lines = new LinkedHashMap<Double, String>();
        entries.forEach(entry -> lines.merge(entry.rate(), entry.name(), (first, next) -> first + ", " + next));
        for (var line : lines.entrySet()) {
            double rate = line.getKey();
            double last = Math.min(horizon, roundsAt(rate));
            int steps = (int) Math.min(MOST_POINTS, last);
            var rounds = Vectors.of(steps + 1, k -> Math.rint(k * last / steps));
            plot = plot.line(
                    line.getValue(), rounds, Vectors.of(steps + 1, k -> Math.max(error, Math.pow(rate, rounds[k]))));
        }
        return plot;
    }

    @Override
    public List<View> views() {
        return List.of(table(), plot());
    }

    @Override
    public String toString() {
        return table().toString();
    }
}
