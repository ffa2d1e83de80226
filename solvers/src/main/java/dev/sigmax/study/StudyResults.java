package dev.sigmax.study;

import dev.sigmax.base.Internal;
import dev.sigmax.base.Require;
import dev.sigmax.base.Status;
import dev.sigmax.base.Words;
import dev.sigmax.internal.study.Figures;
import dev.sigmax.internal.study.Layout;
import dev.sigmax.internal.study.Machine;
import dev.sigmax.internal.study.Outcome;
import dev.sigmax.internal.study.Plan;
import dev.sigmax.internal.study.Row;
import dev.sigmax.internal.study.RunGroups;
import dev.sigmax.internal.study.Tables;
import dev.sigmax.view.Card;
import dev.sigmax.view.Displayable;
import dev.sigmax.view.Heatmap;
import dev.sigmax.view.Plot;
import dev.sigmax.view.Table;
import dev.sigmax.view.View;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * A study's runs, and the tables and charts of a paper. A measure is a numeric column of {@code results.csv}, such as
 * "seconds", "iterations" or "decompositions", and is taken as the median over the repeats, and then as the mean
 * over a model's instances.
 */
public final class StudyResults implements Displayable {
    private static final int FAILURES_SHOWN = 5;

    private final Layout layout;
    private final List<Row> runs;
    private final int missing;
    private final int planned;
    private final RunGroups groups;

    /** The results of these runs. */
    @Internal
    public StudyResults(Outcome outcome) {
        this(outcome, outcome.runs().size() + outcome.missing());
    }

    private StudyResults(Outcome outcome, int planned) {
        this.planned = planned;
        layout = outcome.layout();
        runs = layout.annotated(outcome.runs());
        missing = outcome.missing();
        groups = new RunGroups(layout, runs);
    }

    /** Every run, by model, instance, method and repeat. */
    public List<StudyRun> runs() {
        return runs.stream().map(StudyRun::new).toList();
    }

    /** The run of median time of one method on one model, or an unsolved one if there is one. */
    public StudyRun run(String model, String method) {
        return new StudyRun(groups.at(model, method).typical());
    }

    /** The models' names. */
    public List<String> models() {
        return groups.models;
    }

    /** The methods' names. */
    public List<String> methods() {
        return groups.methods;
    }

    /** Some of the runs, such as those on one family of models. */
    public StudyResults only(Predicate<StudyRun> wanted) {
        var kept = runs.stream().filter(run -> wanted.test(new StudyRun(run))).toList();
        return new StudyResults(new Outcome(layout, kept, missing), planned);
    }

    /** What {@code results.csv} holds: every column of every run. */
    public Table rows() {
        return Tables.rows(layout, runs);
    }

    /** A line for each model and method. ± is the deviation over instances, or else half the range of repeated times. */
    public Table table() {
        var measures = new ArrayList<>(List.of("objective", "gap"));
        measures.addAll(layout.measures());
        measures.addAll(List.of("iterations", "decompositions", "newton_steps", "krylov_steps", "seconds"));
        return Tables.detail(groups, measures, layout.repeats() > 1 && layout.instances() == 1);
    }

    /** A line for each model and method, with its status and these measures. */
    public Table table(String... measures) {
        return Tables.detail(groups, List.of(measures), false);
    }

    /** One measure, with models down and methods across. An unsolved run shows its status. The least cost is bold. */
    public Table pivot(String measure) {
        return Tables.wide(groups, measure);
    }

    /** A measure's mean over a model's instances. */
    public double mean(String model, String method, String measure) {
        return groups.at(model, method).value(measure);
    }

    /** Its sample standard deviation over them. It is NaN with one instance. */
    public double deviation(String model, String method, String measure) {
        return groups.at(model, method).deviation(measure);
    }

    /** For each method, the models that it solved and the shifted geometric mean of its seconds, with a shift of 1. */
    public Table summary() {
        return Tables.summary(groups);
    }

    /**
     * (Π (vᵢ + shift))^(1/n) − shift over the models. An unsolved model is charged the study's time limit or, without one
     * and for other measures, the most that any run took.
     */
    public double shiftedGeometricMean(String method, String measure, double shift) {
        return groups.shiftedGeometricMean(method, measure, Require.nonnegative("The shift", shift));
    }

    /** Each method's time, split into decompositions, factorizations, matrix products and the rest. */
    public Table breakdown() {
        return Tables.breakdown(groups);
    }

    /** The versions, processor, BLAS, threads and seed. */
    public Table environment() {
        return Tables.environment(layout, runs);
    }

    /** Dolan and Moré's performance profile of the seconds. */
    public Plot profile() {
        return profile("seconds");
    }

    /** Dolan and Moré's performance profile of a measure. */
    public Plot profile(String measure) {
        return Figures.profile(groups, measure);
    }

    /** Each method's residual against the iteration, semi-logarithmic, on a model's first instance. */
    public Plot convergence(String model) {
        return Figures.convergence(groups, model, null, false);
    }

    /** The same for a column that the methods track. */
    public Plot convergence(String model, String tracked) {
        return Figures.convergence(groups, model, tracked, false);
    }

    /** Each method's residual against time, on a model's first instance. */
    public Plot convergenceByTime(String model) {
        return Figures.convergence(groups, model, null, true);
    }

    /** The same for a tracked column. */
    public Plot convergenceByTime(String model, String tracked) {
        return Figures.convergence(groups, model, tracked, true);
    }

    /** A measure against a family's parameter or size: the means over instances, with their deviations as bars. */
    public Plot sweep(String family, String measure) {
        return Figures.sweep(groups, family, measure);
    }

    /** Seconds against size on logarithmic axes, with each method's fitted exponent. */
    public Plot scaling() {
        return scaling("seconds");
    }

    /** A measure against size: the size given to {@link Study#models}, or else the number of scalar variables. */
    public Plot scaling(String measure) {
        return Figures.scaling(groups, measure);
    }

    /** The p of the best fit of measure ∝ sizeᵖ over the solved models. It is NaN with fewer than two sizes. */
    public double exponent(String method, String measure) {
        return Figures.fit(groups, method, measure).exponent();
    }

    /**
     * A measure over a grid: models against the parameter, or one parameter against the other with the geometric mean over
     * the models. A cell with an unsolved run is grey.
     */
    public Heatmap heatmap(String grid, String measure) {
        return Figures.heatmap(groups, grid, measure);
    }

    /** What to know before trusting the tables: missing runs, failures, and conditions that were not equal. */
    public List<String> warnings() {
        var warnings = new ArrayList<String>();
        if (missing > 0) {
            warnings.add("Still to do: " + missing + " of " + Words.count(planned, "run") + ".");
        }
        var finished =
                runs.stream().filter(run -> !Double.isNaN(run.get("tolerance"))).toList();
        for (String column : Plan.append(Row.MACHINE, "tolerance")) {
            var values = Tables.distinct(finished, column);
            if (values.size() > 1) {
                warnings.add("The runs differ in " + column + " (" + Words.list(values)
                        + "), so their times are not comparable.");
            }
        }
        var versions = Tables.distinct(finished, "sigmax");
        if (versions.size() == 1 && !versions.contains(Machine.version())) {
            warnings.add("These runs were stored by Sigmax " + Words.list(versions)
                    + ". To make them with this version, give the study another folder.");
        }
        var failures = runs.stream()
                .filter(run -> run.status() == Status.FAILED)
                .map(run -> run.model() + ", " + run.method() + ": " + run.note())
                .distinct()
                .toList();
        failures.stream().limit(FAILURES_SHOWN).forEach(warnings::add);
        if (failures.size() > FAILURES_SHOWN) {
            warnings.add("The column \"note\" explains " + (failures.size() - FAILURES_SHOWN) + " more that failed.");
        }
        return warnings;
    }

    @Override
    public List<View> views() {
        var warnings = warnings();
        var views = new ArrayList<View>(List.of(table(), summary()));
        if (!warnings.isEmpty()) {
            views.add(new Card("Note", Card.Tone.NEUTRAL, List.of(), warnings));
        }
        return views;
    }

    @Override
    public String toString() {
        return views().stream().map(View::toString).collect(Collectors.joining("\n\n"));
    }
}
