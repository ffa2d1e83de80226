package dev.sigmax.internal.methods.rank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sigmax.internal.functions.Piecewise;
import dev.sigmax.internal.functions.Spectral;
import dev.sigmax.internal.linalg.Blas;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.maps.Maps;
import dev.sigmax.internal.problem.AffineMap;
import dev.sigmax.internal.problem.Form;
import dev.sigmax.internal.problem.Term;
import java.util.List;
import org.junit.jupiter.api.Test;

class CorrelationFormTest {
    /** The flat entries are X₀₀, √2 X₀₁ and X₁₁. */
    private static final Shape SHAPE = Shape.symmetric(2);

    /** f(coefficient · entry − offset). */
    private static Term term(Piecewise f, int entry, double coefficient, double offset) {
        var map = Maps.times(coefficient, Maps.selection(new int[] {entry}, 3));
        return new Term(f, AffineMap.of(0, map, new double[] {offset}), f.isIndicator(), "", row -> "a row");
    }

    private static Term fixed(int entry, double coefficient, double value) {
        return term(Piecewise.box(1, 0, 0), entry, coefficient, value);
    }

    private static Term square(double coefficient, double offset) {
        return term(Piecewise.square(1), 1, coefficient, offset);
    }

    private static Form form(Term... terms) {
        return new Form(
                List.of(new Form.Part(Spectral.semidefinite(2), new double[3], k -> "X", null)), List.of(terms), 0);
    }

    @Test
    void theGroupingOrderAndScaleOfTermsDoNotMatter() {
        var form = form(square(1, 4), fixed(2, -2, -8), square(2, 3), fixed(0, 3, 3));
        var found = CorrelationForm.of(form);
        assertThat(found.diagonal()).containsExactly(1, 4);
        assertThat(found.weights()).containsExactly(0, 5, 0);
        assertThat(found.target()).containsExactly(1, 2, 4);

        // At this point of rank one, the multipliers must make the Lagrangian's gradient annihilate X.
        double[] x = {1, 2 * Shape.ROOT_TWO, 4};
        var z = found.report(x, "", 0).candidate().get().z();
        assertThat(z[0][0]).isCloseTo(x[1] - 4, within(1e-14));
        assertThat(Blas.product(SHAPE.matrix(form.reducedCosts(z)[0]), SHAPE.matrix(x))
                        .toArray())
                .containsExactly(new double[4], within(1e-12));
    }

    @Test
    void anyOtherConstraintOrAFreeDiagonalIsAnotherProblem() {
        assertThat(CorrelationForm.of(form(fixed(0, 1, 1), square(1, 0)))).isNull();
        assertThat(CorrelationForm.of(form(fixed(0, 1, 1), fixed(2, 1, 1), fixed(1, 1, 0))))
                .isNull();
        assertThat(CorrelationForm.of(form(fixed(0, 1, 1), fixed(2, 1, 1), fixed(2, 1, 2))))
                .isNull();
        assertThat(CorrelationForm.of(form(fixed(0, 1, 1), term(Piecewise.nonnegative(1), 2, 1, 1))))
                .isNull();
    }
}
