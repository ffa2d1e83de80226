package dev.sigmax.internal.certify;

import dev.sigmax.base.Lazy;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.problem.Candidate;
import dev.sigmax.internal.problem.Form;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns multipliers into a lower bound on a form's optimum, where they can be proved feasible. */
public final class DualProver {
    private final Form form;
    private final Prover prover;
    private final Supplier<Units> units;
    private boolean offeredOrigin;

    DualProver(Form form, Supplier<Units> primalUnits, BooleanSupplier stopped) {
        this.form = form;
        units = new Lazy<>(() -> primalUnits.get().dual());
        prover = new Prover(new Constraints(form.dual(), true), units, stopped);
    }

    public DualProver(Form form, BooleanSupplier stopped) {
        this(form, new Lazy<>(() -> Units.of(form)), stopped);
    }

    /** The proved bound from a candidate's multipliers, or −∞. */
    public double bound(Candidate candidate) {
        var side = proved(candidate.z(), candidate.x());
        return side == null ? Double.NEGATIVE_INFINITY : side.bound();
    }

    /** The bound from multipliers near z, or null. The point x only weighs the rounding that remains. */
    @Nullable
    Side proved(double[][] z, double[][] x) {
        if (!offeredOrigin && !prover.constraints().all().isEmpty()) {
            // Without a linear cost zero is inside the dual norms' balls, and the step towards it is a scaling.
            offeredOrigin = true;
            prover.offerInterior(form.zeroMultipliers());
        }
        return side(prover.prove(prover.project(z, false), point -> point), x);
    }

    /** The bound from multipliers that are all zero, or null. */
    @Nullable
    Side trivial(double[][] x) {
        return side(prover.test(form.zeroMultipliers(), false), x);
    }

    private @Nullable Side side(Prover.@Nullable Proof proof, double[][] x) {
        if (proof == null) {
            return null;
        }
        var dual = DualValue.of(form, proof.feasible());
        double rounding = Region.ROUNDING * dual.size()
                + prover.constraints().at(proof.feasible()).ofRows(x).worth();
        return Double.isFinite(dual.value() - rounding)
                ? new Side(proof.point(), dual.value(), dual.value() - rounding, rounding, Violation.NONE)
                : null;
    }

    /** The dual objective of multipliers as they are, with their violation. */
    Side estimate(double[][] multipliers, double[][] x) {
        var z = prover.project(multipliers, false);
        var dual = DualValue.of(form, z);
        var floor =
                prover.constraints().at(Vectors.times(Scorer.FLOOR, units.get().typical(z)));
        return new Side(
                z,
                dual.value(),
                Double.NEGATIVE_INFINITY,
                Region.ROUNDING * dual.size(),
                prover.constraints().at(z).violation(x, floor));
    }
}
