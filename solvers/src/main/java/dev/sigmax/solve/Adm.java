package dev.sigmax.solve;

import dev.sigmax.base.Require;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import dev.sigmax.internal.methods.Algorithm;
import dev.sigmax.internal.methods.adm.AdmSettings;
import dev.sigmax.parts.InnerStop;
import dev.sigmax.parts.PenaltyRule;
import dev.sigmax.parts.Preconditioner;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The alternating direction method and its variants (Chen, chapter 3). Penalties refer to the scaled data. */
public final class Adm extends SingleMethod<Adm> {
    private static final double GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

    Adm(Map<String, Object> settings) {
        super("ADM", settings);
    }

    @Override
    Adm with(Map<String, Object> changed) {
        return new Adm(changed);
    }

    /** The first penalty β. The default is 1. */
    public Adm penalty(double beta) {
        return set("penalty", Require.positive("The penalty", beta));
    }

    /** Whether the penalty follows the balance of the residuals. It does by default. */
    public Adm adaptive(boolean adaptive) {
        return set("adaptive", adaptive);
    }

    /** The multiplier's step length, up to the golden ratio. The default is 1.618, or 1 with another variant. */
    public Adm stepLength(double length) {
        return set("stepLength", Require.between("The step length", length, 0, GOLDEN_RATIO));
    }

    /** Eckstein and Bertsekas's over-relaxation, between 0 and 2. */
    public Adm relaxation(double rho) {
        return set("relaxation", Require.between("The relaxation", rho, 0, 2));
    }

    /** The proximal form, with terms of this weight relative to the penalty. */
    public Adm proximal(double weight) {
        return set("proximal", Require.nonnegative("The proximal weight", weight));
    }

    /** Ye and Yuan's correction, with the factor γ between 0 and 2. */
    public Adm correction(double gamma) {
        return set("correction", Require.between("The correction factor", gamma, 0, 2));
    }

    /** Anderson acceleration from this many past steps. It is not in the thesis, and off by default. */
    public Adm anderson(int memory) {
        return set("anderson", Require.atLeast("The memory", memory, 0));
    }

    /** How the y-step is solved: "cholesky", "conjugate gradients", "linearized", or "automatic" by size and structure. */
    public Adm linearStep(String how) {
        return set("linearStep", parse("linearStep", how, List.of(AdmSettings.LinearStep.values())));
    }

    /**
     * Replaces the rule for β, which is asked after each iteration.
     *
     * <pre>adm().penaltyRule(it -> it.primalResidual() > 10 * it.dualResidual() ? 2 * it.penalty() : it.penalty())</pre>
     */
    public Adm penaltyRule(PenaltyRule rule) {
        return set(OWN_PENALTY_RULE, rule);
    }

    /**
     * Solves the least squares by conjugate gradients, until this rule is met. The usual one asks for four digits.
     *
     * <pre>adm().innerStop(it -> it.steps() == 3)</pre>
     */
    public Adm innerStop(InnerStop rule) {
        return set(OWN_INNER_STOP, rule);
    }

    /**
     * Solves the least squares by conjugate gradients, with this in place of the diagonal of MᵀM.
     *
     * <pre>adm().preconditioner(system -> r -> r)</pre>
     */
    public Adm preconditioner(Preconditioner preconditioner) {
        return set(OWN_PRECONDITIONER, preconditioner);
    }

    private AdmSettings.LinearStep linearStep() {
        boolean inexact = settings.containsKey(OWN_INNER_STOP) || settings.containsKey(OWN_PRECONDITIONER);
        var step = choice("linearStep", AdmSettings.LinearStep.class, AdmSettings.USUAL.linearStep());
        if (inexact && (step == AdmSettings.LinearStep.CHOLESKY || step == AdmSettings.LinearStep.LINEARIZED)) {
            throw new SigmaxException(
                    "ADM's innerStop and preconditioner belong to conjugate gradients: leave out linearStep.");
        }
        return inexact ? AdmSettings.LinearStep.CONJUGATE_GRADIENTS : step;
    }

    @Override
    Algorithm algorithm() {
        var usual = AdmSettings.USUAL;
        var variants = Stream.of("stepLength", "relaxation", "correction")
                .filter(settings::containsKey)
                .toList();
        if (variants.size() > 1) {
            throw new SigmaxException(
                    "ADM's options " + Words.list(variants) + " need not converge together: set one.");
        }
        return ownParts()
                .in(new AdmSettings(
                        number("penalty", usual.penalty()),
                        flag("adaptive", true),
                        number("stepLength", variants.isEmpty() && count("anderson", 0) == 0 ? usual.stepLength() : 1),
                        number("relaxation", 1),
                        number("proximal", 0),
                        number("correction", 0),
                        count("anderson", 0),
                        linearStep()));
    }
}
