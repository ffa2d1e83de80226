package dev.sigmax.solve;

import static dev.sigmax.data.Matrices.graph;
import static dev.sigmax.data.Matrices.identity;
import static dev.sigmax.data.Matrices.matrix;
import static dev.sigmax.data.Matrices.randomNormal;
import static dev.sigmax.dsl.Dsl.diag;
import static dev.sigmax.dsl.Dsl.diagonalMatrix;
import static dev.sigmax.dsl.Dsl.inner;
import static dev.sigmax.dsl.Dsl.maximize;
import static dev.sigmax.dsl.Dsl.minimize;
import static dev.sigmax.dsl.Dsl.rectangular;
import static dev.sigmax.dsl.Dsl.sum;
import static dev.sigmax.dsl.Dsl.symmetric;
import static dev.sigmax.dsl.Dsl.trace;
import static dev.sigmax.dsl.Dsl.vector;
import static dev.sigmax.dsl.Functions.l1Norm;
import static dev.sigmax.dsl.Functions.l2Norm;
import static dev.sigmax.dsl.Functions.leastSquares;
import static dev.sigmax.dsl.Functions.nuclearNorm;
import static dev.sigmax.gallery.Graphs.completeGraph;
import static dev.sigmax.gallery.Graphs.cycleGraph;
import static dev.sigmax.gallery.Graphs.gridGraph;
import static dev.sigmax.gallery.Graphs.randomGraph;
import static dev.sigmax.models.Models.completeMatrix;
import static dev.sigmax.models.Models.maxCutRelaxation;
import static dev.sigmax.solve.Methods.adm;
import static dev.sigmax.solve.Methods.compare;
import static dev.sigmax.solve.Methods.interiorPoint;
import static dev.sigmax.solve.Methods.lowRank;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Status;
import dev.sigmax.data.Graph;
import dev.sigmax.data.Matrices;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.MatrixMeasures;
import dev.sigmax.io.Io;
import dev.sigmax.models.Models;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LowRankTest {
    @TempDir
    Path folder;

    private static void assertBrackets(Solution s, double optimum) {
        assertThat(s.status()).isEqualTo(Status.OPTIMAL);
        double slack = 1e-11 * Math.abs(optimum);
        assertThat(optimum).isBetween(s.lowerBound() - slack, s.upperBound() + slack);
        assertThat(s.upperBound() - s.lowerBound()).isLessThanOrEqualTo(1.001e-6 * Math.max(1e-3, Math.abs(optimum)));
    }

    private static double distance(Matrix a, Matrix b) {
        return MatrixMeasures.frobeniusNorm(a.minus(b));
    }

    private static Matrix signed(Graph g, long seed) {
        var random = new Random(seed);
        var weights = new double[g.nodeCount()][g.nodeCount()];
        for (int e = 0; e < g.edgeCount(); e++) {
            weights[g.from(e)][g.to(e)] = random.nextGaussian();
            weights[g.to(e)][g.from(e)] = weights[g.from(e)][g.to(e)];
        }
        return matrix(weights);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1, 1e9})
    void maxCutMeetsItsClosedFormsInAnyUnits(double unit) {
        assertBrackets(
                maxCutRelaxation(cycleGraph(101).weights().times(unit)).solve(lowRank()),
                unit * 101 / 2 * (1 + Math.cos(Math.PI / 101)));
        assertBrackets(maxCutRelaxation(completeGraph(9).weights().times(unit)).solve(lowRank()), unit * 81 / 4);
    }

    @Test
    void aBipartiteGraphIsCutWholeByEveryMethod() {
        var g = gridGraph(4, 5);
        for (var method : List.of(lowRank(), interiorPoint())) {
            var s = maxCutRelaxation(g.weights()).solve(method);
            assertBrackets(s, g.edgeCount());
            var cut = s.value("cut");
            assertThat(IntStream.range(0, g.edgeCount())).allMatch(e -> cut.get(g.from(e)) * cut.get(g.to(e)) == -1);
            assertThat(s.value("cut weight").get(0)).isEqualTo(g.edgeCount());
            var r = s.value("factor");
            assertThat(distance(r.times(r.transpose()), s.value("X"))).isLessThan(1e-4);
        }
    }

    @Test
    void optimaOfZeroAreProved() {
        assertBrackets(maxCutRelaxation(cycleGraph(7).weights().times(-1)).solve(lowRank()), 0);
        assertBrackets(maxCutRelaxation(graph(3, new int[0][]).weights()).solve(lowRank()), 0);
        assertBrackets(
                completeMatrix(3, 4, new int[] {0, 2}, new int[] {1, 3}, new double[2])
                        .solve(lowRank()),
                0);
    }

    @Test
    void lovaszNumberOfThePentagonIsRootFive() {
        var x = symmetric("X", 5);
        var model = maximize(sum(x))
                .subjectTo(trace(x).eq(1), x.entries(cycleGraph(5).adjacency()).eq(0), x.succeq(0));
        assertBrackets(model.solve(lowRank()), Math.sqrt(5));
    }

    /** Models of every kind that the method takes, on seeded data. */
    private static List<Model> models(int seed) {
        int n = 9 + seed;
        var g = randomGraph(n, 2 * n, seed);
        var c = signed(g, seed);
        var x = symmetric("X", n);
        var other = symmetric("Y", 4);
        var y = vector("y", n);
        var z = rectangular("Z", n, 7);
        var random = new Random(seed);
        var seen = matrix(n, 7, (i, j) -> random.nextInt(3) > 0 ? 1 : 0);
        var misses = z.minus(randomNormal(n, 2, seed).times(randomNormal(2, 7, seed + 1)))
                .entries(seen);
        var uneven = matrix(n, 1, (i, j) -> Math.pow(10, i % 4 - 2));
        return List.of(
                minimize(inner(c, x)).subjectTo(diag(x).eq(uneven), x.psd()),
                minimize(inner(c, x)).subjectTo(diag(x).le(2), x.psd()),
                minimize(inner(c, x)).subjectTo(trace(x).le(3), x.entry(0, 0).ge(0.5), x.psd()),
                minimize(inner(c, x))
                        .subjectTo(diag(x).eq(1), x.entries(g.adjacency()).ge(-0.5), x.psd()),
                minimize(inner(c, x)).subjectTo(diag(x).eq(1), sum(x).le(n * n + 1), x.psd()),
                minimize(inner(c, x).plus(l1Norm(x).times(0.2))).subjectTo(trace(x).eq(1), x.psd()),
                minimize(inner(c, x).minus(sum(other)))
                        .subjectTo(trace(x).plus(trace(other)).eq(2), x.psd(), other.psd()),
                minimize(sum(y).plus(5)).subjectTo(diagonalMatrix(y).succeq(c)),
                maximize(inner(uneven, y).times(-1)).subjectTo(diagonalMatrix(y).succeq(c), y.ge(1)),
                minimize(nuclearNorm(z)).subjectTo(misses.eq(0)),
                minimize(nuclearNorm(z)).subjectTo(l2Norm(misses).le(0.5)),
                minimize(nuclearNorm(z).times(0.7).plus(leastSquares(misses))),
                minimize(leastSquares(misses)).subjectTo(nuclearNorm(z).le(4)));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void agreesWithTheInteriorPointMethodAndIsNeverWrongWhenCutShort(int seed) {
        models(seed).forEach(LowRankTest::assertAgreesWithTheInteriorPointMethod);
    }

    /** Gives the solution in factors, and then the interior-point method's. */
    static List<Solution> assertAgreesWithTheInteriorPointMethod(Model model) {
        var reference = model.solve(interiorPoint().tolerance(1e-8));
        double optimum = reference.objective();
        double slack = 1e-7 * Math.abs(optimum);
        var s = model.solve(lowRank());
        assertThat(s.status()).as("%s", model).isEqualTo(Status.OPTIMAL);
        assertThat(s.upperBound() - s.lowerBound()).as("%s", model).isLessThan(1.001e-6 * Math.abs(optimum));
        assertThat(s.objective()).isCloseTo(optimum, within(20 * slack));
        for (var early : List.of(
                s,
                model.solve(lowRank().maxIterations(1)),
                model.solve(lowRank().maxIterations(3)))) {
            assertThat(optimum).as("%s", model).isBetween(early.lowerBound() - slack, early.upperBound() + slack);
        }
        return List.of(s, reference);
    }

    @Test
    void anEqualityOnManyEntriesLeavesTheBoundFromThePointUnproved() {
        var x = symmetric("X", 11);
        var model = minimize(inner(signed(completeGraph(11), 1), x)).subjectTo(diag(x).eq(1), sum(x).eq(60), x.psd());
        double optimum = model.solve(interiorPoint().tolerance(1e-8)).objective();
        var s = model.solve(lowRank());
        assertThat(s.status()).isEqualTo(Status.OPTIMAL);
        assertThat(s.upperBound()).isEqualTo(Double.POSITIVE_INFINITY);
        assertThat(s.lowerBound()).isBetween(optimum * (1 + 3e-6), optimum * (1 - 1e-8));
    }

    @Test
    @Tag("slow")
    void theAutomaticChoiceGivesWayWhereTheRankIsHigh() {
        var random = new Random(1);
        var noise = matrix(300, 300, (i, j) -> random.nextInt(5) < 2 ? random.nextGaussian() : Double.NaN);
        var s = completeMatrix(noise).solve(Methods.automatic().tolerance(1e-4));
        assertThat(s.status()).isEqualTo(Status.OPTIMAL);
        assertThat(s.method()).startsWith("low rank, then ");
        assertThat(s.history().get(0).phase()).isEqualTo("low rank");
    }

    @Test
    void multipliersAndExpressionsAreThoseOfTheDenseMethods() {
        for (int k : new int[] {0, 8, 11}) {
            var model = models(1).get(k);
            var dense = model.solve(interiorPoint().tolerance(1e-10));
            var factored = model.solve(lowRank().tolerance(1e-9));
            for (int c = 0; c < dense.multipliers().size(); c++) {
                assertThat(distance(
                                factored.multipliers().get(c),
                                dense.multipliers().get(c)))
                        .isLessThan(1e-2);
            }
            String name = dense.names().get(0);
            assertThat(distance(factored.value(name), dense.value(name))).isLessThan(1e-2);
        }
    }

    @Test
    void theRankGrowsToWhatTheAnswerNeeds() {
        int n = 30;
        var x = symmetric("X", n);
        var s = minimize(leastSquares(x.minus(identity(n))))
                .subjectTo(trace(x).eq(2 * n), x.psd())
                .solve(lowRank());
        assertBrackets(s, n / 2.0);
        assertThat(s.value("factor").columns()).isEqualTo(n);
    }

    @Test
    void aCompletionFromAListRecoversItsMatrix() {
        int m = 330;
        int n = 290;
        var truth = randomNormal(m, 2, 1).times(randomNormal(2, n, 2));
        var cells = new Random(3).ints(0, m * n).distinct().limit(12_000).toArray();
        var model = completeMatrix(
                m,
                n,
                Arrays.stream(cells).map(c -> c / n).toArray(),
                Arrays.stream(cells).map(c -> c % n).toArray(),
                Arrays.stream(cells).mapToDouble(truth::get).toArray());
        var s = model.solve();
        assertThat(s.method()).isEqualTo("low rank");
        assertBrackets(s, MatrixMeasures.sum(Matrices.singularValues(truth)));
        assertThat(distance(s.value("left").times(s.value("right").transpose()), truth))
                .isLessThan(1e-2);
        assertThat(distance(s.value("X"), truth)).isLessThan(1e-2);
        assertThatThrownBy(() -> completeMatrix(2, 2, new int[2], new int[2], new double[] {1, 2}))
                .hasMessageContaining("(0, 0) is listed 2 times");
    }

    @Test
    void aMatrixTooLargeToWriteOutIsSolvedSavedAndRefusedByTheNameOfItsFactor() {
        int n = 70_000;
        var star =
                graph(n, IntStream.range(1, n).mapToObj(i -> new int[] {0, i}).toArray(int[][]::new));
        var model = maxCutRelaxation(star.weights());
        Io.write(model.solve(), folder.resolve("a.solution"));
        var s = Io.readSolution(folder.resolve("a.solution"));
        assertBrackets(s, n - 1.0);
        assertThat(s.names()).containsExactly("X", "factor", "cut", "cut weight");
        assertThatThrownBy(() -> s.value("X"))
                .isInstanceOf(SigmaxException.class)
                .hasMessageContaining("\"factor\"");
        assertThatThrownBy(() -> model.solve(adm()))
                .isInstanceOf(SigmaxException.class)
                .hasMessageContaining("memory");
        assertThat(model.solve(lowRank().warmStart(s)).iterations()).isEqualTo(1);
    }

    @Test
    void warmStartsCrossBetweenFactorsAndDenseMatrices() {
        for (int k : new int[] {0, 7, 9}) {
            var model = models(2).get(k);
            var cold = model.solve(lowRank().tolerance(1e-8));
            var dense = model.solve(interiorPoint().tolerance(1e-9));
            assertThat(model.solve(lowRank().warmStart(dense)).iterations()).isLessThanOrEqualTo(2);
            assertThat(model.solve(adm().warmStart(cold)).iterations())
                    .isLessThan(model.solve(adm()).iterations() / 3);
            var again = model.solve(lowRank().warmStart(cold).maxIterations(1));
            assertThat(again.upperBound() - again.lowerBound()).isLessThan(1e-6 * Math.abs(cold.objective()));
        }
    }

    @Test
    void theAutomaticChoiceTakesItForLargeSparseModelsOnly() {
        assertThat(maxCutRelaxation(randomGraph(150, 400, 1).weights()).explain())
                .startsWith("low rank, because");
        assertThat(maxCutRelaxation(completeGraph(150).weights()).explain()).doesNotContain("low rank");
        assertThat(maxCutRelaxation(cycleGraph(20).weights()).explain()).doesNotContain("low rank");
    }

    @Test
    void whatItCannotTakeItRefusesWithTheReason() {
        var x = symmetric("X", 3);
        var unbounded = minimize(x.entry(0, 1)).subjectTo(x.psd(), x.entry(0, 0).eq(1));
        assertThatThrownBy(() -> unbounded.solve(lowRank())).hasMessageContaining("trace");
        var plain = minimize(l1Norm(vector("x", 3).minus(1)));
        assertThatThrownBy(() -> plain.solve(lowRank())).hasMessageContaining("Use automatic()");
        assertThat(compare(plain, lowRank(), adm()).solutions()).hasSize(1);
    }

    @Test
    void anInfeasibleModelIsNeverOptimal() {
        var x = symmetric("X", 3);
        var s = minimize(x.entry(1, 2))
                .subjectTo(diag(x).eq(1), x.entry(0, 1).eq(1.001), x.psd())
                .solve(lowRank());
        assertThat(s.status()).isEqualTo(Status.STALLED);
        assertThat(s.upperBound()).isEqualTo(Double.POSITIVE_INFINITY);
    }

    @Test
    void aReadyMadeModelAndATrackerSeeTheMatrixItself() {
        var g = matrix(new double[][] {{1, 1, 0}, {1, 1, 1}, {0, 1, 1}});
        var s = Models.nearestCorrelation(g)
                .solve(lowRank().track("corner", it -> it.value("X").get(0, 2)));
        // Higham (2002), section 4.
        assertThat(s.value("X").get(0, 1)).isCloseTo(0.7607, within(1e-3));
        assertThat(s.tracked("corner").get(s.history().size() - 1)).isCloseTo(0.1573, within(1e-3));
    }

    @Test
    void aGraphsWeightsComeFromItsFile() throws IOException {
        var file = Files.writeString(folder.resolve("g.csv"), "source,target,cost,Weight\na,b,7,2\nb,c,8,-3\n");
        var g = Io.readGraph(file);
        assertThat(List.of(g.weights().get("c", "b"), g.weights("cost").get("a", "b")))
                .containsExactly(-3.0, 7.0);
        var s = maxCutRelaxation(g.weights()).solve(lowRank());
        assertBrackets(s, 2);
        assertThat(s.value("cut").rowLabels()).containsExactly("a", "b", "c");
    }
}
