package dev.sigmax.internal.cones;

import static org.assertj.core.api.Assertions.*;

import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.linalg.Vectors;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SemidefinitePairTest {
    private static final int ORDER = 40;

    private final SplittableRandom random = new SplittableRandom(1);
    private final SemidefiniteCone cone = new SemidefiniteCone(ORDER, null);
    private final SemidefinitePair pair = (SemidefinitePair)
            cone.centre().along(draw(cone.size()), draw(cone.size()), 0, null).take(0.05, 0.05);

    /** A matrix with about this many nonzero entries in its triangle. */
    private double[] draw(int count) {
        var v = new double[cone.size()];
        random.ints(count, 0, v.length).forEach(e -> v[e] = random.nextGaussian());
        return v;
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 4, 800})
    void theScalingIsTheSquareOfItsRoot(int count) {
        var v = draw(count);
        assertThat(pair.rootAdjoint(pair.root(v))).containsExactly(pair.weigh(v), within(1e-11));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4, 30, 800})
    void eachFormulaGivesTheSchurComplement(int count) {
        var matrices = new double[60][];
        var byVariable = new Sparse.Builder(matrices.length, cone.size());
        for (int j = 0; j < matrices.length; j++) {
            matrices[j] = j == 0 ? cone.centre().s() : draw(count);
            for (int e = 0; e < cone.size(); e++) {
                byVariable.add(j, e, matrices[j][e]);
            }
        }
        var schur = new SchurComplement(cone, byVariable.build());
        var variables = schur.variables();
        var seen = new boolean[matrices.length];
        schur.form(pair, (k, line) -> {
            seen[k] = true;
            var weighed = pair.weigh(matrices[variables[k]]);
            for (int l = k; l < line.length; l++) {
                assertThat(line[l]).isCloseTo(Vectors.dot(weighed, matrices[variables[l]]), within(1e-9));
            }
        });
        assertThat(seen).containsOnly(true);
    }
}
