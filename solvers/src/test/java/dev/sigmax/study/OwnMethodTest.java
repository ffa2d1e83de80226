package dev.sigmax.study;

import static dev.sigmax.data.Matrices.singularValues;
import static dev.sigmax.gallery.Graphs.pathGraph;
import static dev.sigmax.gallery.RandomProblems.randomNormApproximation;
import static dev.sigmax.models.Models.fastestMixingChain;
import static dev.sigmax.models.Models.nearestCorrelation;
import static dev.sigmax.study.Studies.ownMethod;
import static dev.sigmax.study.Studies.study;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sigmax.base.Status;
import dev.sigmax.data.Matrix;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.solve.Method;
import dev.sigmax.solve.Model;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class OwnMethodTest {
    private static final Model PATH = fastestMixingChain(pathGraph(6));

    static Method pdhg(double margin) {
        return ownMethod("PDHG", p -> {
            double step = margin / p.norm();
            var dual = p.function().conjugate();
            return at -> {
                var x = at.x().minus(p.cost().plus(p.adjoint(at.z())).times(step));
                var v = at.z()
                        .plus(p.apply(x.times(2).minus(at.x()))
                                .minus(p.offset())
                                .times(step));
                return new Iterate(x, dual.prox(v, step).point());
            };
        });
    }

    @Test
    void aPrimalDualMethodFindsKnownOptima() {
        var chain = PATH.solve(pdhg(0.95));
        assertThat(chain.status()).isEqualTo(Status.OPTIMAL);
        assertThat(chain.objective()).isCloseTo(Math.cos(Math.PI / 6), within(1e-6));
        assertThat(PATH.solve(pdhg(0.95).warmStart(chain)).iterations()).isLessThan(chain.iterations() / 2);
        // Higham's example (2002).
        var g = Matrix.of(new double[][] {{1, 1, 0}, {1, 1, 1}, {0, 1, 1}});
        assertThat(nearestCorrelation(g).solve(pdhg(0.95)).value("X").get(0, 1)).isCloseTo(0.7607, within(1e-4));
    }

    @Test
    void theViewsAdjointNormAndJacobianAgreeWithItsMapAndProx() {
        var seen = new ArrayList<SaddleProblem>();
        randomNormApproximation(3, 4, 5, 1).convexCombination().solve(ownMethod("look", p -> {
            seen.add(p);
            return at -> null;
        }));
        var p = seen.get(0);
        var x = Vec.of(Vectors.random(p.cost().size(), 1));
        var z = Vec.of(Vectors.random(p.offset().size(), 2));
        var direction = Vec.of(Vectors.random(z.size(), 3));
        assertThat(p.apply(x).dot(z)).isCloseTo(x.dot(p.adjoint(z)), within(1e-12));
        var transposed = Matrix.of(
                x.size(),
                z.size(),
                (j, i) -> p.apply(Vec.of(Vectors.of(x.size(), k -> k == j ? 1 : 0)))
                        .get(i));
        assertThat(p.norm()).isCloseTo(singularValues(transposed).get(0, 0), within(0.01 * p.norm()));
        for (var f : List.of(p.function(), p.function().conjugate())) {
            var difference = f.prox(z.plus(direction.times(1e-6)), 0.7)
                    .point()
                    .minus(f.prox(z.minus(direction.times(1e-6)), 0.7).point());
            assertThat(f.prox(z, 0.7).jacobian(direction).toArray())
                    .containsExactly(difference.times(5e5).toArray(), within(1e-6));
        }
        var pieces = new Vec[p.functions().size()];
        for (int i = 0; i < pieces.length; i++) {
            pieces[i] = p.functions().get(i).prox(p.blocks(z).get(i), 0.7).point();
        }
        assertThat(Vec.join(pieces).toArray())
                .containsExactly(p.function().prox(z, 0.7).point().toArray());
    }

    @Test
    void judgingAnIterateIsNotCountedAsTheMethodsWork() {
        // Each judgement takes a decomposition. The few that remain are the certificate's, which every method pays for.
        var solution = PATH.solve(ownMethod("idle", p -> at -> at).maxIterations(500));
        assertThat(solution.iterations()).isEqualTo(500);
        assertThat(solution.effort().decompositions()).isLessThan(100);
        assertThat(solution.effort().mapProducts()).isLessThan(500);
    }

    @Test
    void aMethodThatThrowsOrLiesIsARowThatSaysSo() {
        var results = study().model("path", () -> PATH)
                .warmUp(0)
                .maxIterations(5)
                .methods(
                        ownMethod("throws", p -> at -> {
                            throw new IllegalStateException("oops");
                        }),
                        ownMethod("short", p -> at -> new Iterate(Vec.of(1), at.z())),
                        ownMethod("NaN", p -> at -> new Iterate(at.x().times(Double.NaN), at.z())),
                        ownMethod(
                                "boasts",
                                p -> at -> at.z().norm() > 0
                                        ? null
                                        : new Iterate(at.x(), at.z().map(e -> 1))),
                        ownMethod("idles", p -> at -> at))
                .run();
        assertThat(results.runs())
                .extracting(StudyRun::status)
                .containsExactly(Status.FAILED, Status.FAILED, Status.FAILED, Status.STALLED, Status.ITERATION_LIMIT);
        assertThat(results.run("path", "throws").note()).contains("oops");
        assertThat(results.run("path", "short").note()).contains("has 1 entry");
        assertThat(results.run("path", "NaN").note()).contains("not finite");
        assertThat(results.run("path", "boasts").note()).contains("declared itself finished");
        assertThat(results.run("path", "idles").get("gap")).isGreaterThan(1e-3);
    }

    @Test
    void anInnerLoopEndsAtTheTimeLimit() {
        var endless = ownMethod("endless", p -> at -> {
            while (true) {
                p.apply(at.x());
            }
        });
        assertThat(PATH.solve(endless.timeLimit(0.05)).status()).isEqualTo(Status.TIME_LIMIT);
    }
}
