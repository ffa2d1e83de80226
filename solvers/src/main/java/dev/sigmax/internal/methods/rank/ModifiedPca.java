package dev.sigmax.internal.methods.rank;

import dev.sigmax.internal.methods.Algorithm;
import dev.sigmax.internal.methods.Run;
import dev.sigmax.internal.methods.Stepper;
import dev.sigmax.internal.problem.Form;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Modified principal component analysis: one truncated eigendecomposition, rescaled. A heuristic. */
public record ModifiedPca() implements Algorithm {
    @Override
    public @Nullable String objection(Form form) {
        return CorrelationForm.of(form) == null ? CorrelationForm.NEEDED : null;
    }

    @Override
    public Stepper start(Run run) {
        var form = Objects.requireNonNull(CorrelationForm.of(run.form()));
        var reports = new ArrayDeque<>(List.of(form.report(form.square(form.principalFactor()), "modified PCA", 1)));
        return reports::poll;
    }

    @Override
    public int usualLimit() {
        return 2;
    }

    @Override
    public boolean isHeuristic() {
        return true;
    }
}
