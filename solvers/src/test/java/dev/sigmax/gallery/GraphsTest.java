package dev.sigmax.gallery;

import static dev.sigmax.gallery.Graphs.*;
import static org.assertj.core.api.Assertions.*;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.data.Graph;
import dev.sigmax.data.Matrices;
import dev.sigmax.models.Models;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GraphsTest {
    private static void hasSpectrum(Graph graph, double... expected) {
        var spectrum = Matrices.eigenvalues(graph.adjacency()).transpose().toArray()[0];
        Arrays.sort(spectrum);
        assertThat(spectrum).containsExactly(Arrays.stream(expected).sorted().toArray(), within(1e-12));
    }

    private static double pathEigenvalue(int k, int n) {
        return 2 * Math.cos((k + 1) * Math.PI / (n + 1));
    }

    private static List<String> edges(Graph graph) {
        return IntStream.range(0, graph.edgeCount())
                .mapToObj(e -> graph.from(e) + "-" + graph.to(e))
                .toList();
    }

    @Test
    void familiesHaveTheirKnownSpectra() {
        hasSpectrum(pathGraph(1), 0);
        hasSpectrum(pathGraph(3), -Math.sqrt(2), 0, Math.sqrt(2));
        hasSpectrum(cycleGraph(6), 2, 1, 1, -1, -1, -2);
        hasSpectrum(starGraph(5), 2, 0, 0, 0, -2);
        hasSpectrum(completeGraph(4), 3, -1, -1, -1);
        hasSpectrum(completeBipartiteGraph(2, 3), Math.sqrt(6), 0, 0, 0, -Math.sqrt(6));
        hasSpectrum(hypercubeGraph(3), 3, 1, 1, 1, -1, -1, -1, -3);
        hasSpectrum(barbellGraph(3), 1 + Math.sqrt(2), Math.sqrt(3), 1 - Math.sqrt(2), -1, -1, -Math.sqrt(3));
        hasSpectrum(
                gridGraph(3, 4),
                IntStream.range(0, 12)
                        .mapToDouble(k -> pathEigenvalue(k / 4, 3) + pathEigenvalue(k % 4, 4))
                        .toArray());
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5, 7, 8, 9, 13, 16, 25, 27})
    void twoPointsShareOneLineAndTwoLinesOnePoint(int q) {
        var graph = projectivePlaneGraph(q);
        int points = q * q + q + 1;
        assertThat(graph.nodeCount()).isEqualTo(2 * points);
        var shared = graph.adjacency().times(graph.adjacency()).toArray();
        for (int i = 0; i < shared.length; i++) {
            var expected = new double[shared.length];
            Arrays.fill(expected, i / points * points, (i / points + 1) * points, 1);
            expected[i] = q + 1;
            assertThat(shared[i]).isEqualTo(expected);
        }
    }

    @Test
    void theCageHasItsExactOptimum() {
        // All edges are alike, so a constant weight is best, and the Laplacian's ends are q + 1 − √q and 2(q + 1).
        assertThat(Models.fastestAveraging(projectivePlaneGraph(3)).solve().objective())
                .isCloseTo((4 + Math.sqrt(3)) / (12 - Math.sqrt(3)), within(1e-6));
        assertThat(projectivePlaneGraph(13).edgeCount()).isEqualTo(2562);
    }

    @Test
    void aRandomGraphHasTheEdgesAskedForAndFollowsItsSeed() {
        for (int count : new int[] {0, 1, 100, 434, 435}) {
            assertThat(randomGraph(30, count, 7).edgeCount()).isEqualTo(count);
        }
        assertThat(randomGraph(2_000_000_000, 1000, 7).edgeCount()).isEqualTo(1000);
        assertThat(edges(randomGraph(30, 50, 7)))
                .isEqualTo(edges(randomGraph(30, 50, 7)))
                .isNotEqualTo(edges(randomGraph(30, 50, 8)));
    }

    @Test
    void allRandomGraphsAreEquallyLikely() {
        var counts = new HashMap<List<String>, Integer>();
        for (int seed = 0; seed < 6000; seed++) {
            counts.merge(edges(randomGraph(4, 2, seed)), 1, Integer::sum);
        }
        // Fifteen graphs, each expected 400 times with a deviation of 19.
        assertThat(counts.values()).hasSize(15).allMatch(count -> Math.abs(count - 400) < 80);
    }

    @Test
    void impossibleGraphsAreRefused() {
        var refused = assertThatExceptionOfType(SigmaxException.class);
        refused.isThrownBy(() -> projectivePlaneGraph(6)).withMessageContaining("a prime or a power");
        refused.isThrownBy(() -> projectivePlaneGraph(1)).withMessageContaining("from 2");
        refused.isThrownBy(() -> randomGraph(4, 7, 1)).withMessageContaining("at most 6 edges");
        refused.isThrownBy(() -> cycleGraph(2)).withMessageContaining("at least 3");
        refused.isThrownBy(() -> gridGraph(0, 3)).withMessageContaining("rows");
        refused.isThrownBy(() -> gridGraph(1 << 16, 1 << 16)).withMessageContaining("too large");
        refused.isThrownBy(() -> completeGraph(1_000_000)).withMessageContaining("too large");
        refused.isThrownBy(() -> hypercubeGraph(32)).withMessageContaining("dimension");
    }
}
