package dev.sigmax.internal.functions;

/**
 * The sizes that a function brings to a problem, from which its units are chosen.
 *
 * @param reach the norm of its bounds and centres
 * @param slope the norm of a subgradient that does not grow with the argument
 * @param curvature how fast its gradient grows
 */
public record Magnitude(double reach, double slope, double curvature) {
    static final Magnitude NONE = new Magnitude(0, 0, 0);

    Magnitude conjugate() {
        return new Magnitude(/* reach= */ slope, /* slope= */ reach, curvature == 0 ? 0 : 1 / curvature);
    }
}
