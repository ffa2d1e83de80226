package dev.sigmax.internal.run;

import dev.sigmax.internal.methods.Algorithm;
import dev.sigmax.internal.methods.adm.AdmSettings;
import dev.sigmax.internal.methods.alm.AlmSettings;
import dev.sigmax.internal.methods.gradient.ProjectedGradient;
import dev.sigmax.internal.methods.interior.InteriorPoint;
import dev.sigmax.internal.methods.rank.DualNewton;
import dev.sigmax.internal.methods.rank.PenaltyMajorization;
import dev.sigmax.internal.methods.smoothing.SmoothingSettings;
import dev.sigmax.internal.problem.Form;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The general methods: what each is called, and what it would cost on a form. The automatic choice reads nothing else. */
public final class Catalogue {
    /** What a method says of a form that suits it: the flops of a whole solve, and why they are few. */
    public record Estimate(
            double flops, String reason, @Nullable Algorithm prepared) {
        Estimate(double flops, String reason) {
            this(flops, reason, null);
        }
    }

    /** Estimates a method's cost. Finding that may itself cost, so one that is surely above the budget may be rough. */
    interface Estimator {
        @Nullable
        Estimate estimate(Form form, double budget);
    }

    /**
     * One method with its usual settings.
     *
     * @param call how a user asks for it
     * @param estimator gives null where the automatic choice should leave the method out
     */
    record Entry(String call, String name, Algorithm algorithm, Estimator estimator) {}

    /** A method that the automatic choice would run. */
    public record Choice(String name, Algorithm algorithm, Estimate estimate) {}

    private static final List<Entry> ENTRIES = List.of(
            new Entry("adm()", "ADM", AdmSettings.USUAL, (form, budget) -> null),
            new Entry(
                    "augmentedLagrangian()",
                    "augmented Lagrangian",
                    AlmSettings.WANG_TANG,
                    (form, budget) -> Estimates.augmentedLagrangian(form)),
            new Entry(
                    "majorizedPenalty()",
                    "majorized penalty",
                    PenaltyMajorization.USUAL,
                    (form, budget) -> Estimates.majorizedPenalty(form)),
            new Entry("dualNewton()", DualNewton.NAME, new DualNewton(), (form, budget) -> Estimates.dualNewton(form)),
            new Entry(
                    "smoothingNewton()",
                    "smoothing Newton",
                    SmoothingSettings.USUAL,
                    (form, budget) -> Estimates.smoothingNewton(form)),
            new Entry(
                    "projectedGradient()",
                    ProjectedGradient.NAME,
                    new ProjectedGradient(),
                    (form, budget) -> Estimates.projectedGradient(form)),
            // Ten steps of ADM do most of the good that the thesis's fifty do.
            new Entry(
                    "sndppa()", "SNDPPA", AlmSettings.SNDPPA.withWarmUp(10), (form, budget) -> Estimates.sndppa(form)),
            new Entry("interiorPoint()", InteriorPoint.NAME, InteriorPoint.USUAL, Estimates::interiorPoint));

    private Catalogue() {}

    /** The calls of the methods that accept a form. */
    public static List<String> callsFor(Form form) {
        return ENTRIES.stream()
                .filter(entry -> entry.algorithm().objection(form) == null)
                .map(Entry::call)
                .toList();
    }

    /** The methods that suit a form and fit in memory, the cheapest first. */
    public static List<Choice> choices(Form form) {
        var choices = new ArrayList<Choice>();
        for (var entry : ENTRIES) {
            double budget = choices.stream()
                    .mapToDouble(choice -> choice.estimate().flops())
                    .min()
                    .orElse(Double.POSITIVE_INFINITY);
            var estimate = entry.algorithm().objection(form) == null
                    ? entry.estimator().estimate(form, budget)
                    : null;
            if (estimate != null) {
                choices.add(new Choice(
                        entry.name(), Objects.requireNonNullElse(estimate.prepared(), entry.algorithm()), estimate));
            }
        }
        choices.sort(Comparator.comparingDouble(choice -> choice.estimate().flops()));
        return choices;
    }
}
