package dev.sigmax.models;

import static dev.sigmax.data.Matrices.matrix;
import static dev.sigmax.models.Models.chebyshevPolynomial;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sigmax.base.Status;
import dev.sigmax.data.ComplexMatrices;
import dev.sigmax.data.Matrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A matrix with one eigenvalue far from the others, against the diagonal matrix of the same spectrum. */
class ChebyshevPolynomialTest {
    private static final int ORDER = 32;

    /** Hadamard's matrix is orthogonal up to a power of two, so the similarity transformation has no rounding. */
    private static final Matrix HADAMARD = matrix(ORDER, ORDER, (i, j) -> Integer.bitCount(i & j) % 2 == 0 ? 1 : -1);

    private static Matrix spectrum(boolean complex) {
        var real = matrix(ORDER, ORDER, (i, j) -> i != j ? 0 : i == 0 ? 16 : (i - 16) / 16.0);
        return complex
                ? ComplexMatrices.complex(real, matrix(ORDER, ORDER, (i, j) -> i == j ? (i % 3) / 8.0 : 0))
                : real;
    }

    private static Matrix turned(Matrix a) {
        return HADAMARD.times(a).times(HADAMARD).times(1.0 / ORDER);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anOutlyingEigenvalueDoesNotFalsifyTheBounds(boolean complex) {
        for (int degree = 2; degree < ORDER; degree += 2) {
            var plain = chebyshevPolynomial(spectrum(complex), degree).solve();
            var s = chebyshevPolynomial(turned(spectrum(complex)), degree).solve();
            assertThat(plain.status()).isEqualTo(Status.OPTIMAL);
            assertThat(s.lowerBound()).as("degree %d", degree).isLessThanOrEqualTo(plain.upperBound());
            assertThat(s.upperBound()).as("degree %d", degree).isGreaterThanOrEqualTo(plain.lowerBound());
            if (degree <= 12) {
                assertThat(s.status()).as("degree %d", degree).isEqualTo(Status.OPTIMAL);
            }
        }
    }

    @Test
    void aDegreeThatRoundingSwampsIsNotCalledOptimal() {
        var s = chebyshevPolynomial(turned(spectrum(false)), 24).solve();
        assertThat(s.status()).isEqualTo(Status.STALLED);
        assertThat(s.warnings()).singleElement().asString().contains("Rounding", "lower the degree");
    }
}
