package dev.sigmax.study;

import static dev.sigmax.dsl.Dsl.minimize;
import static dev.sigmax.dsl.Dsl.vector;
import static dev.sigmax.dsl.Functions.l1Norm;
import static dev.sigmax.dsl.Functions.leastSquares;
import static dev.sigmax.solve.Methods.adm;
import static dev.sigmax.solve.Methods.sndppa;
import static dev.sigmax.study.Studies.study;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sigmax.data.Matrix;
import dev.sigmax.solve.Model;
import dev.sigmax.view.Spread;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A model's parameter, studied on the same data over several instances. */
class InstancesTest {
    private static final Study LASSO = study().models("lasso", "mu", new double[] {1.5, 0.5}, InstancesTest::lasso)
            .methods(adm(), sndppa())
            .warmUp(0);

    @TempDir
    Path folder;

    private static double datum(long seed) {
        return 2 + (seed % 100) / 10.0;
    }

    /** Its optimum is μb − μ²/2. */
    private static Model lasso(double mu, long seed) {
        var x = vector("x", 1);
        return minimize(
                leastSquares(x.minus(Matrix.column(datum(seed)))).plus(l1Norm(x).times(mu)));
    }

    private static List<Long> seeds(StudyResults results, double mu) {
        return results.only(run -> run.get("mu") == mu).runs().stream()
                .map(run -> (long) run.get("seed"))
                .distinct()
                .toList();
    }

    @Test
    void meansAndDeviationsAreOverTheSameInstancesForEachValue() {
        var results = LASSO.instances(4).repeats(2).run();
        assertThat(results.runs()).hasSize(2 * 4 * 2 * 2);
        assertThat(seeds(results, 0.5)).hasSize(4).isEqualTo(seeds(results, 1.5));
        var optima = new DescriptiveStatistics();
        seeds(results, 0.5).forEach(seed -> optima.addValue(0.5 * datum(seed) - 0.125));
        double mean = results.mean("lasso (mu 0.5)", "SNDPPA", "objective");
        double deviation = results.deviation("lasso (mu 0.5)", "SNDPPA", "objective");
        assertThat(mean).isCloseTo(optima.getMean(), within(1e-4));
        assertThat(deviation).isCloseTo(optima.getStandardDeviation(), within(1e-4));
        assertThat(results.pivot("objective").rows().get(1)).endsWith(new Spread(mean, deviation));
        var series = results.sweep("lasso", "objective").series().get(1);
        assertThat(series.x()).containsExactly(0.5, 1.5);
        assertThat(series.y()).startsWith(mean);
        assertThat(series.spread()).startsWith(deviation);
        assertThat(results.summary().title()).contains("8 instances");
        assertThat(results.rows().header()).endsWith("instance", "mu");
    }

    @Test
    void moreInstancesKeepTheStoredOnes() {
        var two = LASSO.instances(2).run(folder);
        var three = LASSO.instances(3).run(folder).only(run -> run.instance() <= 2);
        assertThat(three.rows().rows()).isEqualTo(two.rows().rows());
        assertThat(seeds(LASSO.run(), 0.5)).containsExactly(seeds(two, 0.5).get(0));
    }

    @Test
    void aModelWithoutASeedHasOneInstanceAndCloseValuesKeepTheirNamesApart() {
        var results = LASSO.models("fixed", "mu", new double[] {1, 1 + 1e-9}, mu -> lasso(mu, 0))
                .instances(2)
                .run();
        assertThat(results.models()).endsWith("fixed (mu 1)", "fixed (mu 1.000000001)");
        assertThat(results.runs()).hasSize((2 * 2 + 2) * 2);
        assertThat(results.deviation("fixed (mu 1)", "ADM", "objective")).isNaN();
    }

    @Test
    void whatCannotBeMeantIsRefused() {
        assertThatThrownBy(() -> study().model("m", () -> lasso(1, 0))
                        .methods(adm())
                        .instances(2)
                        .run())
                .hasMessageContaining("no model takes a seed");
        assertThatThrownBy(() ->
                        LASSO.grid("g", "mu", new double[] {1}, t -> adm()).run())
                .hasMessageContaining("two columns called \"mu\"");
        assertThatThrownBy(() -> study().models("m", "size", new double[] {1}, InstancesTest::lasso))
                .hasMessageContaining("already have a column");
        assertThatThrownBy(() -> LASSO.instances(0)).hasMessageContaining("at least 1");
    }
}
