package dev.sigmax.study;

import static dev.sigmax.solve.Methods.adm;
import static dev.sigmax.study.Studies.study;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sigmax.base.Status;
import dev.sigmax.internal.study.Outcome;
import dev.sigmax.internal.study.Row;
import dev.sigmax.internal.study.RunExecutor;
import dev.sigmax.internal.study.Task;
import java.util.ArrayList;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The statistics, on times that are given so that the answers can be worked out on paper. */
class StudyResultsTest {
    private static final Study MODELS = study().models("m_", new int[] {1, 2, 4}, n -> null);
    private static final Study TWO = MODELS.methods(adm().named("A"), adm().named("B&C"));

    /** Results with these seconds for each method, run by run. A negative time is a time-out. */
    private static StudyResults results(Study study, double[]... seconds) {
        var plan = study.plan().settled();
        var executor = new RunExecutor(study.plan());
        var runs = new ArrayList<Row>();
        for (int k = 0; k < seconds[0].length; k++) {
            for (int j = 0; j < seconds.length; j++) {
                double time = seconds[j][k];
                runs.add(executor.blank(new Task(k / plan.repeats(), j, 1 + k % plan.repeats()))
                        .with(Map.of(
                                "seconds", Math.abs(time), "status", time < 0 ? Status.TIME_LIMIT : Status.OPTIMAL)));
            }
        }
        return new StudyResults(new Outcome(plan.layout(), runs, 0));
    }

    @Test
    void theProfileCountsRatiosToTheBestAndNeverAnUnsolvedModel() {
        var series = results(TWO, new double[] {1, 6, 8}, new double[] {2, 2, -1})
                .profile()
                .series();
        assertThat(series.get(0).x()).startsWith(1, 1, 3);
        assertThat(series.get(0).y()).containsExactly(0, 2.0 / 3, 1, 1);
        assertThat(series.get(1).x()).startsWith(1, 1, 2);
        assertThat(series.get(1).y()).containsExactly(0, 1.0 / 3, 2.0 / 3, 2.0 / 3);
    }

    @Test
    void theShiftedMeanChargesAnUnsolvedModel() {
        double[][] seconds = {{1, 3, 7}, {0, 0, -1}};
        assertThat(results(TWO, seconds).shiftedGeometricMean("A", "seconds", 1))
                .isCloseTo(3, within(1e-12));
        assertThat(results(TWO, seconds).shiftedGeometricMean("B&C", "seconds", 1))
                .isCloseTo(1, within(1e-12));
        assertThat(results(TWO.timeLimit(26), seconds).summary().toMarkdown())
                .contains("| A | 3 | 3 | 1.5 |", "| B\\&C | 2 | **2** | 1 |");
    }

    @Test
    void theExponentIsFittedToSolvedModels() {
        var results = results(TWO, new double[] {5, 40, 320}, new double[] {1, 4, -5});
        assertThat(results.exponent("A", "seconds")).isCloseTo(3, within(1e-12));
        assertThat(results.scaling().series().get(1).name()).isEqualTo("B&C (exponent 2.00)");
        assertThat(results.pivot("seconds").toLatex()).contains("B\\&C", "m\\_-4 & \\textbf{320} & time limit");
        assertThatThrownBy(() -> results.profile("secs")).hasMessageContaining("seconds");
    }

    @Test
    void repeatsGiveTheMedianAndHalfTheRange() {
        var results = results(MODELS.methods(adm()).repeats(3), new double[] {9, 1, 2});
        assertThat(results.table().rows().get(0)).endsWith(2.0, 4.0);
        assertThat(results.run("m_-1", "ADM").repeat()).isEqualTo(3);
    }

    @Test
    void theHeatMapPutsEachGridPointInItsCell() {
        var grid = MODELS.grid("g", "a", new double[] {1, 2}, "b", new double[] {3, 4}, (a, b) -> adm().penalty(a * b));
        var results =
                results(grid, new double[] {1, 4}, new double[] {2, 8}, new double[] {3, -3}, new double[] {5, 5});
        var values = results.heatmap("g", "seconds").values();
        assertThat(values.get("a 1", "b 4")).isCloseTo(4, within(1e-12));
        assertThat(values.get("a 2", "b 3")).isNaN();
        assertThat(results.rows().rows().get(1)).endsWith(1.0, 4.0);
    }
}
