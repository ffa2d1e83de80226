package dev.sigmax.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SparseLdlTest {
    /** A pattern with every diagonal entry last, after the edges. */
    private record Pattern(String name, int order, int[] rows, int[] columns) {
        static Pattern of(String name, int order, List<int[]> edges) {
            var all = Stream.concat(edges.stream(), IntStream.range(0, order).mapToObj(i -> new int[] {i, i}))
                    .toList();
            return new Pattern(
                    name,
                    order,
                    all.stream().mapToInt(edge -> edge[0]).toArray(),
                    all.stream().mapToInt(edge -> edge[1]).toArray());
        }

        SparseLdl.Analysis analyze() {
            return SparseLdl.analyze(order, rows, columns);
        }

        @Override
        public String toString() {
            return name;
        }
    }

    static Stream<Pattern> patterns() {
        var random = IntStream.range(0, 24).mapToObj(seed -> random(1 + seed * seed / 2, 1 + seed % 6, seed));
        return Stream.concat(
                random, Stream.of(Pattern.of("empty", 0, List.of()), grid(24), boundedColumns(300, 120), arrow(400)));
    }

    private static Pattern random(int order, int edgesPerNode, long seed) {
        var random = new SplittableRandom(seed);
        var edges = Stream.generate(() -> new int[] {random.nextInt(order), random.nextInt(order)})
                .limit(order * edgesPerNode * 2L / 3);
        return Pattern.of("random " + seed, order, edges.toList());
    }

    private static Pattern grid(int side) {
        var edges = new ArrayList<int[]>();
        for (int i = 0; i < side; i++) {
            for (int j = 1; j < side; j++) {
                edges.add(new int[] {i * side + j - 1, i * side + j});
                edges.add(new int[] {(j - 1) * side + i, j * side + i});
            }
        }
        return Pattern.of("grid", side * side, edges);
    }

    /** The KKT matrix of dense equalities on bounded variables. */
    private static Pattern boundedColumns(int variables, int equalities) {
        var edges = new ArrayList<int[]>();
        for (int j = 0; j < variables; j++) {
            edges.add(new int[] {j, variables + j});
            for (int i = 0; i < equalities; i++) {
                edges.add(new int[] {j, 2 * variables + i});
            }
        }
        return Pattern.of("bounded columns", 2 * variables + equalities, edges);
    }

    private static Pattern arrow(int order) {
        return Pattern.of(
                "arrow",
                order,
                IntStream.range(1, order).mapToObj(i -> new int[] {0, i}).toList());
    }

    /** Each node with its later neighbours, found by playing the elimination out on sets. */
    private static List<BitSet> filledColumns(Pattern pattern, int[] order) {
        var neighbours = Stream.generate(BitSet::new).limit(pattern.order()).toList();
        for (int k = 0; k < pattern.rows().length; k++) {
            neighbours.get(pattern.rows()[k]).set(pattern.columns()[k]);
            neighbours.get(pattern.columns()[k]).set(pattern.rows()[k]);
        }
        var gone = new BitSet();
        for (int node : order) {
            var column = neighbours.get(node);
            column.andNot(gone);
            gone.set(node);
            column.stream().forEach(other -> neighbours.get(other).or(column));
        }
        return neighbours;
    }

    private static boolean contains(BitSet large, BitSet small) {
        return small.stream().allMatch(large::get);
    }

    @ParameterizedTest
    @MethodSource("patterns")
    void solvesQuasiDefiniteSystemsAgainAndAgain(Pattern pattern) {
        int n = pattern.order();
        int edges = pattern.rows().length - n;
        var analysis = pattern.analyze();
        for (int round = 0; round < 3; round++) {
            var random = new SplittableRandom(round);
            var signs = random.ints(n, 0, 2).map(bit -> 2 * bit - 1).toArray();
            var values = Vectors.random(edges + n, round);
            Arrays.setAll(values, k -> k < edges ? values[k] : signs[k - edges]);
            for (int k = 0; k < edges; k++) {
                for (int end : new int[] {pattern.rows()[k], pattern.columns()[k]}) {
                    values[edges + end] += signs[end] * Math.abs(values[k]);
                }
            }
            var x = Vectors.random(n, 7);
            var b = new double[n];
            for (int k = 0; k < values.length; k++) {
                int i = pattern.rows()[k];
                int j = pattern.columns()[k];
                b[i] += values[k] * x[j];
                b[j] += i == j ? 0 : values[k] * x[i];
            }
            try (var factor = analysis.factor(values, signs, 1e-13, 1e-7)) {
                assertThat(Vectors.distance(factor.solve(b), x)).isLessThan(1e-11);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("patterns")
    void countsAndCliquesAreThoseOfTheFilledGraph(Pattern pattern) {
        var analysis = pattern.analyze();
        assertThat(Arrays.stream(analysis.permutation()).sorted().toArray())
                .isEqualTo(IntStream.range(0, pattern.order()).toArray());
        var columns = filledColumns(pattern, analysis.permutation());
        assertThat(analysis.nonzeros())
                .isEqualTo(columns.stream().mapToLong(BitSet::cardinality).sum());
        assertThat(analysis.flops())
                .isEqualTo(columns.stream()
                        .mapToDouble(c -> Math.pow(c.cardinality(), 2))
                        .sum());

        var cliques = analysis.cliques().stream()
                .map(nodes -> Arrays.stream(nodes).collect(BitSet::new, BitSet::set, BitSet::or))
                .toList();
        assertThat(cliques)
                .containsExactlyInAnyOrderElementsOf(columns.stream()
                        .filter(c -> columns.stream().noneMatch(d -> !d.equals(c) && contains(d, c)))
                        .toList());
        var parents = analysis.cliqueParents();
        var later = new BitSet();
        for (int c = cliques.size() - 1; c >= 0; c--) {
            var shared = (BitSet) cliques.get(c).clone();
            shared.and(later);
            assertThat(parents[c] < 0 ? shared.isEmpty() : parents[c] > c && contains(cliques.get(parents[c]), shared))
                    .isTrue();
            later.or(cliques.get(c));
        }
    }

    @Test
    void theOrderKeepsFillLow() {
        assertThat(arrow(50_000).analyze().nonzeros()).isEqualTo(2 * 50_000 - 1);
        // A band fills a grid with side³ entries, and George's nested dissection with about 7.75 side² log₂ side.
        assertThat(grid(128).analyze().nonzeros()).isLessThan(4 * 128 * 128 * 7);
    }

    @Test
    void replacesPivotsThatAreMissingWrongInSignOrLostInRounding() {
        var analysis = SparseLdl.analyze(3, new int[] {1, 2}, new int[] {1, 2});
        try (var factor = analysis.factor(new double[] {2, 4}, new int[] {-1, -1, 1}, 1e-13, 0.5)) {
            assertThat(factor.solve(new double[] {1, 1, 1})).containsExactly(-2, -2, 0.25);
        }
        var singular = SparseLdl.analyze(2, new int[] {0, 0, 1}, new int[] {0, 1, 1});
        double large = 0x1p80;
        try (var factor = singular.factor(new double[] {large, large, large}, new int[] {1, 1}, 1e-13, 1e-7)) {
            assertThat(Vectors.largest(factor.solve(new double[] {large, -large})))
                    .isCloseTo(2e8, within(2.0));
        }
    }
}
