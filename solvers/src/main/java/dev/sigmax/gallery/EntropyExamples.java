package dev.sigmax.gallery;

import dev.sigmax.base.Require;
import dev.sigmax.data.Matrix;
import dev.sigmax.dsl.Dsl;
import dev.sigmax.dsl.Functions;
import dev.sigmax.dsl.Program;
import java.util.SplittableRandom;

/** Wang and Tang's random entropy problem. */
public final class EntropyExamples {
    /** The paper does not give its ε. This one is inactive at μ = 1. */
    private static final double FLOOR = 1e-8;

    private EntropyExamples() {}

    /** The problem (P0) with ε = 1e-8. The first row of the paper's Table 1 has n = 500 and 425 zeros in a row. */
    public static Program randomEntropyProblem(int n, int zerosPerRow, double mu, long seed) {
        return randomEntropyProblem(n, zerosPerRow, mu, FLOOR, seed);
    }

    /**
     * The problem (P0): minimize ⟨C, X⟩ + μ tr X log X subject to tr X = 1, X ⪰ εI, and zeros at random places right of
     * the diagonal in each row. C is {@code noisyCorrelation(n, 0.1, seed)}. The solution's value is "X".
     */
    public static Program randomEntropyProblem(int n, int zerosPerRow, double mu, double floor, long seed) {
        var x = Dsl.symmetric("X", n);
        Require.positive("μ", mu);
        Require.nonnegative("The floor ε", floor);
        var zeros = Patterns.aboveDiagonal(n, zerosPerRow, new SplittableRandom(seed).split());
        var program = Dsl.minimize(Dsl.inner(CorrelationExamples.noisyCorrelation(n, 0.1, seed), x)
                        .plus(Functions.negativeVonNeumannEntropy(x).times(mu)))
                .subjectTo(
                        Dsl.trace(x).eq(1),
                        x.minus(Matrix.identity(n).times(floor)).psd());
        return zerosPerRow > 0 && n > 1 ? program.subjectTo(x.entries(zeros).eq(0)) : program;
    }
}
