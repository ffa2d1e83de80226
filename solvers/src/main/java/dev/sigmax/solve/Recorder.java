package dev.sigmax.solve;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.data.Matrix;
import dev.sigmax.internal.linalg.Work;
import dev.sigmax.internal.methods.Report;
import dev.sigmax.internal.problem.Candidate;
import dev.sigmax.internal.run.Driver;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/** Writes a solve's history, and runs the user's trackers off its clock and outside its counts. */
final class Recorder implements Driver.Listener {
    /** A column of the history. */
    record Track(String name, Tracker tracker) {
        @Override
        public String toString() {
            return '"' + name + '"';
        }
    }

    private final double factor;
    private final List<Track> tracks;
    private final boolean warm;
    private final List<Iteration> history = new ArrayList<>();
    private final Map<String, String> failures = new LinkedHashMap<>();
    private Formulation formulation;
    private int iterations;
    private long nanos;

    /** @param warm whether the first iteration goes on from an earlier solution */
    Recorder(double factor, Formulation formulation, List<Track> tracks, boolean warm) {
        this.factor = factor;
        this.formulation = formulation;
        this.tracks = tracks;
        this.warm = warm;
    }

    /** The steps from here on are of another formulation. */
    void switchTo(Formulation next) {
        formulation = next;
    }

    int iterations() {
        return iterations;
    }

    List<Iteration> history() {
        return List.copyOf(history);
    }

    /** One for each tracker that threw. */
    List<String> warnings() {
        return List.copyOf(failures.values());
    }

    @Override
    public void heard(Report report, double seconds, Function<Candidate, double[][]> backward) {
        add(Iteration.Kind.ITERATION, () -> report, seconds, backward);
        iterations++;
    }

    @Override
    public void warmUpStep(Report report, double seconds, Function<Candidate, double[][]> backward) {
        add(Iteration.Kind.WARM_UP_STEP, () -> report, seconds, backward);
    }

    @Override
    public void innerStep(Supplier<Report> report, double seconds, Function<Candidate, double[][]> backward) {
        if (!tracks.isEmpty()) {
            add(Iteration.Kind.INNER_STEP, report, seconds, backward);
        }
    }

    @Override
    public Map<String, Matrix> values(double[][] variables) {
        return formulation.values(variables);
    }

    @Override
    public double secondsOffClock() {
        return nanos / 1e9;
    }

    private void add(
            Iteration.Kind kind, Supplier<Report> made, double seconds, Function<Candidate, double[][]> backward) {
        if (tracks.isEmpty()) {
            history.add(step(kind, made.get(), seconds));
            return;
        }
        long began = System.nanoTime();
        Work.uncounted(() -> {
            var report = made.get();
            var step = step(kind, report, seconds);
            var it = new Snapshot(
                    step, formulation, () -> backward.apply(report.candidate().get()));
            var columns = new LinkedHashMap<String, Double>();
            tracks.forEach(track -> columns.put(track.name(), evaluate(track, it)));
            history.add(step.with(Collections.unmodifiableMap(columns)));
        });
        nanos += System.nanoTime() - began;
    }

    private Iteration step(Iteration.Kind kind, Report report, double seconds) {
        return new Iteration(
                iterations + 1,
                warm && iterations == 0 ? report.phase() + ", from a warm start" : report.phase(),
                seconds,
                factor * report.objective(),
                report.primal(),
                report.dual(),
                report.gap(),
                report.penalty(),
                report.innerSteps(),
                kind,
                Map.of());
    }

    /** A tracker that throws at once is wrong, and ends the solve. One that throws later must not lose the work so far. */
    private double evaluate(Track track, Snapshot it) {
        try {
            return track.tracker().of(it);
        } catch (RuntimeException e) {
            String fault = "The tracker " + track + " failed in iteration "
                    + it.step().number() + ". " + (e instanceof SigmaxException ? e.getMessage() : e + ".");
            if (history.isEmpty()) {
                throw new SigmaxException(fault + " Where it has no value, let it return Double.NaN.", e);
            }
            failures.putIfAbsent(track.name(), fault + " Its column has NaN there.");
            return Double.NaN;
        }
    }
}
