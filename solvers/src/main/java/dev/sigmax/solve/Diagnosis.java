package dev.sigmax.solve;

import dev.sigmax.internal.methods.Regularity;
import dev.sigmax.view.Card;
import dev.sigmax.view.Displayable;
import dev.sigmax.view.View;
import java.util.ArrayList;
import java.util.List;

/** The regularity of a solution, in plain words. It explains why a Newton method was fast or slow. */
public final class Diagnosis implements Displayable {
    private final Regularity found;

    Diagnosis(Regularity found) {
        this.found = found;
    }

    /**
     * The number of spectral values that the model's first matrix function holds together: the multiplicity of the top
     * singular value for a spectral norm, of the eigenvalue zero for a semidefinite constraint. Zero if there is none.
     */
    public int multiplicity() {
        return found.multiplicity();
    }

    /** Whether every active constraint or tied value has a multiplier that is not zero. */
    public boolean strictlyComplementary() {
        return found.strictlyComplementary();
    }

    /** Whether primal constraint nondegeneracy holds, so that the multipliers are unique (Chen, Proposition 6.2). */
    public boolean primalNondegenerate() {
        return found.primalNondegenerate();
    }

    /**
     * Whether dual constraint nondegeneracy holds, so that the solution is unique (Chen, Proposition 4.3). By Wang and
     * Tang's Theorem 1 this is the strong second-order sufficient condition.
     */
    public boolean dualNondegenerate() {
        return found.dualNondegenerate();
    }

    @Override
    public List<View> views() {
        var facts = new ArrayList<Card.Fact>();
        if (multiplicity() > 0) {
            facts.add(new Card.Fact("multiplicity", multiplicity() + " (" + found.tied() + ")"));
        }
        facts.add(new Card.Fact(
                "strict complementarity",
                strictlyComplementary()
                        ? "holds: whatever is active carries a multiplier"
                        : "fails: something is active without a multiplier"));
        facts.add(new Card.Fact(
                "primal nondegeneracy",
                primalNondegenerate()
                        ? "holds: the multipliers are unique"
                        : "fails: the multipliers need not be unique"));
        facts.add(new Card.Fact(
                "dual nondegeneracy",
                dualNondegenerate()
                        ? "holds: the solution is unique, and the second-order condition is met"
                        : "fails: the solution need not be unique"));
        boolean regular = primalNondegenerate() && dualNondegenerate();
        String outlook = regular
                ? "Both Newton methods have nonsingular systems here, and converge fast near the solution."
                : dualNondegenerate()
                        ? "SNDPPA's Newton systems are definite, but its outer iteration and smoothing Newton may end slowly."
                        : "Newton systems are singular at the solution, so expect more Newton and CG steps.";
        return List.of(new Card(
                regular ? "A regular solution" : "A degenerate solution",
                regular ? Card.Tone.GOOD : Card.Tone.NEUTRAL,
                facts,
                List.of(outlook)));
    }

    @Override
    public String toString() {
        return views().get(0).toString();
    }
}
