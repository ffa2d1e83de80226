package dev.sigmax.internal.certify;

import dev.sigmax.base.Lazy;
import dev.sigmax.internal.compile.Congruence;
import dev.sigmax.internal.problem.Candidate;
import dev.sigmax.internal.problem.Form;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Proves the bound of a weighted fit of limited rank, on the {@link Congruence} whose dual sees the weights. */
final class WeightedProver {
    private final Lazy<Congruence> congruence;
    private final Lazy<DualProver> prover;

    WeightedProver(Form form, BooleanSupplier stopped) {
        congruence = new Lazy<>(() -> new Congruence(form));
        prover = new Lazy<>(() -> new DualProver(congruence.get().result(), stopped));
    }

    /** The bound from a candidate's multipliers. Null if they prove none, or if the form has no such weights. */
    @Nullable
    Side proved(Candidate candidate) {
        if (!congruence.get().changes()) {
            return null;
        }
        var carried = congruence.get().forward(new Candidate(candidate.x(), candidate.dualPoint()));
        var side = prover.get().proved(carried.z(), carried.x());
        if (side == null) {
            return null;
        }
        // The congruence rounds the data. That moves the distance from them by its share of their size.
        double moved = Region.ROUNDING * congruence.get().dataSize();
        double rounding = moved * (Math.sqrt(2 * Math.abs(side.value())) + moved);
        return new Side(
                candidate.dualPoint(),
                side.value(),
                side.bound() - rounding,
                side.rounding() + rounding,
                side.violation());
    }
}
