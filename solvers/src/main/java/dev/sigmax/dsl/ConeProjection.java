package dev.sigmax.dsl;

import dev.sigmax.base.Require;
import dev.sigmax.base.Words;
import dev.sigmax.data.Matrix;
import dev.sigmax.internal.functions.Epigraph;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.view.Card;
import dev.sigmax.view.Displayable;
import dev.sigmax.view.View;
import java.util.Arrays;
import java.util.List;

/** The projection of (t, A) onto the cone {(t, X): f(X) ≤ t/ε}. It shows as Moreau's decomposition. */
public final class ConeProjection implements Displayable {
    private final Applied applied;
    private final double epsilon;
    private final Sensitivity projection;

    ConeProjection(Applied applied, double t, double epsilon) {
        this.applied = applied;
        this.epsilon = epsilon;
        var cone = new Epigraph(applied.function().scaled(epsilon, 1));
        this.projection = new Sensitivity(cone, Vectors.join(new double[] {t}, applied.argument()), 1);
    }

    private ConePoint pair(double[] flat) {
        return new ConePoint(flat[0], applied.matrix(Arrays.copyOfRange(flat, 1, flat.length)));
    }

    private double[] flat(double t, Matrix direction) {
        return Vectors.join(new double[] {Require.finite("The direction's t", t)}, applied.flat(direction));
    }

    /** The nearest point of the cone. */
    public ConePoint point() {
        return pair(projection.point());
    }

    /** The nearest point of the polar cone. By Moreau, it is orthogonal to {@link #point}, and the two add up to (t, A). */
    public ConePoint dualPoint() {
        return pair(projection.remainder());
    }

    /** One element of the projection's generalized Jacobian, applied to a direction. It is linear in the direction. */
    public ConePoint jacobian(double t, Matrix direction) {
        return pair(projection.jacobian(flat(t, direction)));
    }

    /** That element as a symmetric matrix, on t and then the entries as {@link Prox#jacobian()} lists them. */
    public Matrix jacobian() {
        return projection.jacobian();
    }

    /** The one-sided derivative in a direction, as {@link Prox#directionalDerivative} gives it. */
    public ConePoint directionalDerivative(double t, Matrix direction) {
        return pair(projection.directionalDerivative(flat(t, direction)));
    }

    @Override
    public List<View> views() {
        var point = projection.point();
        var polar = projection.remainder();
        return List.of(new Card(
                "Projection onto the cone " + applied.name() + " ≤ t"
                        + (epsilon == 1 ? "" : "/" + Words.number(epsilon)),
                Card.Tone.NEUTRAL,
                List.of(
                        new Card.Fact("t", Words.number(point[0])),
                        new Card.Fact("length of the part in the cone", Words.number(Vectors.norm(point))),
                        new Card.Fact("length of the part in the polar cone", Words.number(Vectors.norm(polar))),
                        new Card.Fact("their inner product", Words.number(Vectors.dot(point, polar), 2))),
                List.of()));
    }

    @Override
    public String toString() {
        return views().get(0).toString();
    }
}
