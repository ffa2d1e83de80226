package dev.sigmax.dsl;

import dev.sigmax.base.Words;
import dev.sigmax.data.Matrix;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.view.Card;
import dev.sigmax.view.Displayable;
import dev.sigmax.view.View;
import java.util.List;

/**
 * The prox P of step · f at a matrix A; of a constraint, the projection. It keeps its decomposition, which the Jacobian
 * shares. It shows as Moreau's decomposition A = P + Q.
 */
public final class Prox implements Displayable {
    private final Applied applied;
    private final double step;
    private final Sensitivity prox;

    Prox(Applied applied, double step) {
        this.applied = applied;
        this.step = step;
        this.prox = new Sensitivity(applied.function(), applied.argument(), step);
    }

    /** P, the minimizer of step · f(X) + ½‖X − A‖²_F. */
    public Matrix point() {
        return applied.matrix(Vectors.plus(prox.point(), 1, applied.offset()));
    }

    /**
     * Q = A − P, the other part of Moreau's decomposition. Q/step is a subgradient of f at P, and the prox of (1/step) f* at
     * A/step. For a norm, Q is the projection onto the dual norm's ball; for a cone, onto the polar cone.
     */
    public Matrix dualPoint() {
        return applied.matrix(prox.remainder());
    }

    /** f(P). */
    public double value() {
        return prox.value();
    }

    /** Moreau's envelope f(P) + ‖Q‖²_F/(2 · step), whose gradient in A is Q/step. */
    public double envelope() {
        var q = prox.remainder();
        return value() + Vectors.dot(q, q) / (2 * step);
    }

    /** One element of the generalized Jacobian of A ↦ P, applied to a direction. It is linear in the direction. */
    public Matrix jacobian(Matrix direction) {
        return applied.matrix(prox.jacobian(applied.flat(direction)));
    }

    /**
     * That element as a symmetric matrix, on the entries row by row. For a function of symmetric matrices, they are those
     * of the upper triangle, multiplied by √2 off the diagonal.
     */
    public Matrix jacobian() {
        return prox.jacobian();
    }

    /**
     * The limit of (P(A + δH) − P(A))/δ as δ ↓ 0, also at kinks and ties, where it is not linear in H. For norms and their
     * balls, and for boxes and cones, it is in closed form, and a kink within 10⁻¹¹‖A‖ of A counts as lying at A. At a kink
     * of another function it has about six digits.
     */
    public Matrix directionalDerivative(Matrix direction) {
        return applied.matrix(prox.directionalDerivative(applied.flat(direction)));
    }

    @Override
    public List<View> views() {
        var z = Vectors.times(1 / step, prox.remainder());
        double conjugate = applied.function().measureConjugate(z).value() + Vectors.dot(z, applied.offset());
        double inner = Vectors.dot(z, Vectors.plus(prox.point(), 1, applied.offset()));
        return List.of(new Card(
                "Moreau's decomposition A = P + Q for " + applied.name(),
                Card.Tone.NEUTRAL,
                List.of(
                        new Card.Fact("step", Words.number(step)),
                        new Card.Fact("distance ‖Q‖F", Words.number(Vectors.norm(prox.remainder()))),
                        new Card.Fact("f(P)", Words.number(value())),
                        new Card.Fact("f*(Q/step)", Words.number(conjugate)),
                        new Card.Fact("⟨P, Q/step⟩", Words.number(inner))),
                List.of("P is the prox exactly when f(P) + f*(Q/step) = ⟨P, Q/step⟩.")));
    }

    @Override
    public String toString() {
        return views().get(0).toString();
    }
}
