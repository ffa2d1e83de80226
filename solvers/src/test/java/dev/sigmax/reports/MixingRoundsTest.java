package dev.sigmax.reports;

import static dev.sigmax.gallery.Graphs.*;
import static dev.sigmax.models.Applications.*;
import static dev.sigmax.reports.Reports.*;
import static org.assertj.core.api.Assertions.*;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.data.Graph;
import dev.sigmax.data.Matrices;
import dev.sigmax.data.Matrix;
import dev.sigmax.models.Models;
import dev.sigmax.solve.Methods;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class MixingRoundsTest {
    private static void hasRates(
            Graph graph, double chain, double averaging, double maximum, double metropolis, double constant) {
        var rounds = mixingRounds(graph, 1e-6);
        assertThat(rounds.rate("fastest mixing chain")).isCloseTo(chain, within(1e-6));
        assertThat(rounds.rate("fastest averaging")).isCloseTo(averaging, within(1e-6));
        assertThat(rounds.rate("maximum degree")).isCloseTo(maximum, within(1e-12));
        assertThat(rounds.rate("Metropolis-Hastings")).isCloseTo(metropolis, within(1e-12));
        assertThat(rounds.rate("local degree")).isCloseTo(metropolis, within(1e-12));
        assertThat(rounds.rate("best constant")).isCloseTo(constant, within(1e-12));
    }

    @Test
    void ratesHaveTheirClosedForms() {
        double path = Math.cos(Math.PI / 10);
        hasRates(pathGraph(10), path, path, path, path, path);
        hasRates(cycleGraph(6), 0.6, 0.6, 1, 1, 0.6);
        hasRates(starGraph(5), 0.75, 2.0 / 3, 0.75, 0.75, 2.0 / 3);
        hasRates(completeBipartiteGraph(2, 3), 3.0 / 7, 3.0 / 7, 2.0 / 3, 2.0 / 3, 3.0 / 7);
        hasRates(completeGraph(5), 0, 0, 0.25, 0.25, 0);
    }

    @Test
    void metropolisHastingsAcceptsARandomWalksProposals() {
        var graph = randomGraph(40, 150, 2);
        var degrees = graph.degrees();
        var adjacency = graph.adjacency();
        var chain = metropolisHastingsWeights(graph);
        for (int i = 0; i < 40; i++) {
            double rejected = 0;
            for (int j = 0; j < 40; j++) {
                if (adjacency.get(i, j) != 0) {
                    double accepted = Math.min(1, (double) degrees[i] / degrees[j]);
                    assertThat(chain.get(i, j)).isCloseTo(accepted / degrees[i], within(1e-15));
                    rejected += (1 - accepted) / degrees[i];
                }
            }
            assertThat(chain.get(i, i)).isCloseTo(rejected, within(1e-14));
        }
    }

    @Test
    void theHeuristicChainsHaveNoNegativeEntry() {
        for (int n = 2; n < 40; n++) {
            for (var chain :
                    List.of(maximumDegreeWeights(starGraph(n)), localDegreeWeights(randomGraph(n, n - 1, n)))) {
                for (var row : chain.toArray()) {
                    assertThat(Arrays.stream(row).min().orElseThrow()).isNotNegative();
                    assertThat(Arrays.stream(row).sum()).isCloseTo(1, within(1e-14));
                }
            }
        }
    }

    @Test
    void roundsAreThoseThatRepeatedAveragingTakes() {
        var graph = barbellGraph(4);
        var rounds = mixingRounds(graph, 1e-3);
        assertThat(rounds.rounds("maximum degree")).isEqualTo(simulated(maximumDegreeWeights(graph)));
        assertThat(rounds.rounds("local degree")).isEqualTo(simulated(localDegreeWeights(graph)));
        assertThat(rounds.rounds("best constant")).isEqualTo(simulated(bestConstantWeights(graph)));
        assertThat(rounds.rounds("fastest averaging"))
                .isEqualTo(simulated(Models.fastestAveraging(graph).solve().value("W")))
                .isLessThan(rounds.rounds("best constant"));
        var line = rounds.plot().series().get(0);
        assertThat(line.x()).startsWith(0).endsWith(rounds.rounds("maximum degree"));
        assertThat(line.y()).startsWith(1).endsWith(1e-3);
    }

    private static int simulated(Matrix weights) {
        int n = weights.rows();
        var error = Matrix.of(n, n, (i, j) -> (i == j ? 1 : 0) - 1.0 / n);
        int rounds = 0;
        while (Matrices.singularValues(error).get(0, 0) > 1e-3) {
            error = weights.times(error);
            rounds++;
        }
        return rounds;
    }

    @Test
    void extremeRatesGiveOneRoundOrNever() {
        var complete = mixingRounds(completeGraph(5), 1.0 / 64);
        assertThat(complete.rounds("best constant")).isEqualTo(1);
        assertThat(complete.rounds("maximum degree")).isEqualTo(3);
        assertThat(mixingRounds(cycleGraph(6), 0.1).rounds("maximum degree")).isInfinite();
        var apart = mixingRounds(Matrices.graph(5, new int[][] {{0, 1}, {2, 3}}), 0.1)
                .table();
        assertThat(apart.title()).contains("3 components");
        assertThat(apart.rows()).hasSize(6).allMatch(row -> row.get(2).equals("never"));
    }

    @Test
    void anUnfinishedSolveIsNotCalledTheOptimum() {
        var graph = barbellGraph(5);
        var early = Models.fastestMixingChain(graph).solve(Methods.adm().maxIterations(2));
        assertThat(mixingRounds(graph, 0.1, early).toString()).contains("fastest mixing chain (ITERATION_LIMIT)");
    }

    @Test
    void weightsCarryTheNodesNames() {
        var graph = pathGraph(3).withNames(List.of("a", "b", "c"));
        assertThat(bestConstantWeights(graph).get("a", "b")).isCloseTo(0.5, within(1e-14));
    }

    @Test
    void badRequestsAreRefused() {
        var path = Models.fastestAveraging(pathGraph(5)).solve();
        var other = Models.chebyshevPolynomial(pathGraph(5).adjacency(), 2).solve();
        var refused = assertThatExceptionOfType(SigmaxException.class);
        refused.isThrownBy(() -> mixingRounds(pathGraph(5), 1)).withMessageContaining("between 0 and 1");
        refused.isThrownBy(() -> mixingRounds(pathGraph(6), 0.1, path)).withMessageContaining("6 nodes");
        refused.isThrownBy(() -> mixingRounds(starGraph(5), 0.1, path)).withMessageContaining("no edge");
        refused.isThrownBy(() -> mixingRounds(cycleGraph(5), 0.1, path)).withMessageContaining("4 edges");
        refused.isThrownBy(() -> mixingRounds(pathGraph(5), 0.1, other)).withMessageContaining("no edge weights");
        refused.isThrownBy(() -> mixingRounds(pathGraph(5), 0.1, path).rate("lazy"))
                .withMessageContaining("best constant");
    }
}
