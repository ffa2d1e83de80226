package dev.sigmax.io;

import static dev.sigmax.dsl.Dsl.*;
import static dev.sigmax.dsl.Functions.*;
import static dev.sigmax.io.CbfFilesTest.assertOptimum;
import static dev.sigmax.io.Io.*;
import static dev.sigmax.io.Samples.*;
import static org.assertj.core.api.Assertions.*;

import dev.sigmax.base.Status;
import dev.sigmax.data.Matrix;
import dev.sigmax.gallery.EntropyExamples;
import dev.sigmax.gallery.Graphs;
import dev.sigmax.internal.formats.conic.Sdpa;
import dev.sigmax.models.Models;
import dev.sigmax.solve.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A model that is written for another solver keeps its optimum, which each example knows in closed form. */
class WrittenModelsTest {
    @TempDir
    Path folder;

    record Example(String name, Model model, double optimum) {
        @Override
        public String toString() {
            return name;
        }
    }

    static Stream<Example> examples() {
        var x = vector("x", 40);
        var y = vector("y", 3);
        var s = symmetric("S", 3);
        var tridiagonal = Matrix.of(3, 3, (i, j) -> Math.abs(i - j) == 1 ? 1 : 0);
        var ones = Matrix.of(3, 3, (i, j) -> 1);
        return Stream.of(
                new Example("mixing chain", Models.fastestMixingChain(Graphs.pathGraph(6)), Math.cos(Math.PI / 6)),
                new Example("lasso", minimize(leastSquares(x.minus(3)).plus(l1Norm(x))), 40 * 2.5),
                new Example(
                        "nearest correlation",
                        Models.nearestCorrelation(Matrix.of(3, 3, (i, j) -> i == j ? 1 : -1)),
                        0.75),
                new Example(
                        "repeated equalities",
                        minimize(l2Norm(x))
                                .subjectTo(sum(x).eq(40), sum(x).times(0.3).eq(12)),
                        Math.sqrt(40)),
                new Example("a constant", minimize(sum(y).minus(7)).subjectTo(y.ge(1)), -4),
                new Example("nothing left free", minimize(sum(y)).subjectTo(y.eq(0), y.ge(0)), 0),
                new Example(
                        "spare variables",
                        minimize(leastSquares(product(ones, y).minus(Matrix.column(1, 2, 3)))),
                        1),
                new Example(
                        "maximized eigenvalue",
                        maximize(inner(tridiagonal, s).plus(5)).subjectTo(s.psd(), trace(s).eq(1)),
                        5 + Math.sqrt(2)),
                new Example(
                        "maximized on a ball",
                        maximize(sum(x)).subjectTo(l2Norm(x).le(2)),
                        2 * Math.sqrt(40)),
                new Example("maximized quadratic", maximize(sum(x).minus(leastSquares(x))), 20));
    }

    private Model again(Model model, String name) {
        write(model, folder.resolve(name));
        return readProblem(folder.resolve(name));
    }

    @ParameterizedTest
    @MethodSource("examples")
    void bothFormatsKeepTheOptimum(Example example) {
        assertOptimum(again(example.model(), "a.cbf"), example.optimum());
        assertOptimum(again(example.model(), "a.dat-s.gz"), example.optimum());
    }

    @ParameterizedTest
    @MethodSource("dev.sigmax.io.CbfFilesTest#cones")
    void cbfKeepsEveryCone(CbfFilesTest.Least least) {
        assertOptimum(again(readProblem(file(folder, "a.cbf", least.text(false))), "b.cbf.gz"), least.optimum());
    }

    @Test
    void sdpaGetsNoMoreVariablesThanAreIndependent() {
        var x = vector("x", 5);
        var path = folder.resolve("a.dat-s");
        write(minimize(sum(x)).subjectTo(sum(x).ge(1), x.entry(0).eq(x.entry(1)), sum(x).le(3)), path);
        assertThat(Sdpa.read(path).c().rows()).isEqualTo(1);
    }

    @Test
    void aModelWithoutAnOptimumStaysSo() {
        var x = vector("x", 2);
        var crossed = minimize(sum(x)).subjectTo(x.ge(1), x.le(0));
        var inconsistent = minimize(sum(x)).subjectTo(sum(x).eq(1), sum(x).eq(2));
        var endless = minimize(x.entry(0)).subjectTo(sum(x).ge(0));
        for (String name : List.of("a.cbf", "a.dat-s")) {
            assertThat(again(crossed, name).solve().status()).isEqualTo(Status.INFEASIBLE);
            assertThat(again(inconsistent, name).solve().status()).isEqualTo(Status.INFEASIBLE);
            assertThat(again(endless, name).solve().status()).isEqualTo(Status.UNBOUNDED);
        }
    }

    @Test
    void whatAFormatCannotHoldIsRefusedAndTheOldFileKept() throws IOException {
        var path = file(folder, "a.dat-s", "old");
        var s = symmetric("S", 3);
        var exponential = readProblem(file(folder, "a.cbf", new CbfFilesTest.Least("EXP", "", 1, 1, 0).text(false)));
        assertRefused(() -> write(exponential, path), "no exponential or power cone", ".cbf");
        assertRefused(() -> write(minimize(leastSquares(s.minus(1))).subjectTo(rank(s).le(1)), path), "rank");
        assertRefused(() -> write(EntropyExamples.randomEntropyProblem(4, 1, 1, 1), path), "entropy");
        assertRefused(() -> write(exponential, folder.resolve("a.mps")), ".dat-s or .cbf");
        assertThat(Files.readString(path)).isEqualTo("old");
    }
}
