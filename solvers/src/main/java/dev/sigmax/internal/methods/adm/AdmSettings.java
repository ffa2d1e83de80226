package dev.sigmax.internal.methods.adm;

import dev.sigmax.internal.methods.Algorithm;
import dev.sigmax.internal.methods.Composite;
import dev.sigmax.internal.methods.Run;
import dev.sigmax.internal.methods.Stepper;

/**
 * The parameters of {@link AlternatingDirections}.
 *
 * @param penalty the first β
 * @param stepLength ϱ of the multiplier step, below the golden ratio
 * @param relaxation Eckstein and Bertsekas's ρ in (0, 2), of Chen's (3.5)
 * @param proximal the weight of the proximal terms in (3.6), relative to β
 * @param correction γ of Ye and Yuan's correction (3.9), or 0 for none
 * @param memory the memory of Anderson acceleration, or 0 for none
 */
public record AdmSettings(
        double penalty,
        boolean adaptive,
        double stepLength,
        double relaxation,
        double proximal,
        double correction,
        int memory,
        LinearStep linearStep)
        implements Algorithm {
    /** How the least-squares step is solved. */
    public enum LinearStep {
        AUTOMATIC,
        CHOLESKY,
        CONJUGATE_GRADIENTS,
        LINEARIZED
    }

    public static final AdmSettings USUAL = new AdmSettings(1, true, 1.618, 1, 0, 0, 0, LinearStep.AUTOMATIC);

    @Override
    public int usualLimit() {
        return 20_000;
    }

    @Override
    public Stepper start(Run run) {
        var problem = Composite.of(run.form(), run.space());
        return new AlternatingDirections(
                this, run.parts(), problem, run.startOn(problem), run.start() != null, run.space());
    }
}
