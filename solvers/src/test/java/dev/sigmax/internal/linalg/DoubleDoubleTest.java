package dev.sigmax.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DoubleDoubleTest {
    private static final int ORDER = 31;

    /** Only digits beyond a double's remain of A(X/3) less its rounded value, and BigDecimal knows them exactly. */
    @ParameterizedTest
    @EnumSource(Field.class)
    void aProductKeepsTheDigitsThatDoublesLose(Field field) {
        int width = field.width();
        var a = Dense.of(ORDER, width * ORDER, Vectors.random(width * ORDER * ORDER, 1));
        var x = Dense.of(ORDER, width * ORDER, Vectors.random(width * ORDER * ORDER, 2));
        double third = 1.0 / 3;
        var product = DoubleDouble.of(field, x).times(third).premultiplied(a);
        var rounded = product.rounded();
        product.addMultiple(new double[] {-1, 0}, DoubleDouble.of(field, rounded));
        var rest = product.rounded();
        for (int i = 0; i < ORDER; i++) {
            var exact = BigDecimal.ZERO;
            for (int k = 0; k < width * ORDER; k++) {
                var term = new BigDecimal(a.get(i, k)).multiply(new BigDecimal(x.get(k / width, k % width)));
                exact = k % width == 0 ? exact.add(term) : exact.subtract(term);
            }
            exact = exact.multiply(new BigDecimal(third)).subtract(new BigDecimal(rounded.get(i, 0)));
            assertThat(rest.get(i, 0)).isCloseTo(exact.doubleValue(), withinPercentage(1e-6));
        }
    }
}
