package dev.sigmax.study;

import static dev.sigmax.gallery.Graphs.pathGraph;
import static dev.sigmax.gallery.RandomProblems.randomNormApproximation;
import static dev.sigmax.models.Models.fastestMixingChain;
import static dev.sigmax.solve.Methods.adm;
import static dev.sigmax.solve.Methods.sndppa;
import static dev.sigmax.study.Studies.biCgStab;
import static dev.sigmax.study.Studies.conjugateGradients;
import static dev.sigmax.study.Studies.ownMethod;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sigmax.base.Status;
import dev.sigmax.data.LinearAlgebra;
import dev.sigmax.data.Matrix;
import dev.sigmax.internal.fingerprint.ValueFingerprint;
import dev.sigmax.parts.InnerStop;
import dev.sigmax.parts.PenaltyRule;
import dev.sigmax.parts.Preconditioner;
import dev.sigmax.solve.Iteration;
import dev.sigmax.solve.Method;
import dev.sigmax.solve.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** A built-in method with one part replaced, and a method made of the built-in methods' parts. */
class OwnPartsTest {
    private static final Model PATH = fastestMixingChain(pathGraph(8));
    private static final double OPTIMUM = Math.cos(Math.PI / 8);
    private static final Model NORM = randomNormApproximation(6, 8, 12, 1);

    /** A⁻¹ itself, from the products with the unit vectors. */
    private static final Preconditioner EXACT = system -> {
        int n = system.size();
        var columns = new ArrayList<Matrix>();
        for (int j = 0; j < n; j++) {
            columns.add(system.apply(Matrix.identity(n).selectColumns(j)));
        }
        return LinearAlgebra.inverse(Matrix.of(n, n, (i, j) -> columns.get(j).get(i)))::times;
    };

    private static List<Double> residuals(Model model, Method method) {
        return model.solve(method).history().stream().map(Iteration::residual).toList();
    }

    @Test
    void partsThatChooseWhatIsUsualChangeNoIterate() {
        Preconditioner usual = system -> system::usual;
        assertThat(residuals(
                        PATH,
                        adm().penaltyRule(PenaltyRule.State::usual)
                                .innerStop(InnerStop.State::usual)
                                .preconditioner(usual)))
                .isEqualTo(residuals(PATH, adm().linearStep("conjugate gradients")));
        assertThat(residuals(
                        NORM,
                        sndppa().penaltyRule(PenaltyRule.State::usual)
                                .innerStop(InnerStop.State::usual)
                                .preconditioner(usual)))
                .isEqualTo(residuals(NORM, sndppa().newtonSolver("iterative")));
    }

    @Test
    void aPenaltyRuleSetsEachPenaltyAndSeesTheIterationBefore() {
        var seen = new ArrayList<PenaltyRule.State>();
        PenaltyRule rule = it -> {
            seen.add(it);
            return Math.min(2 * it.penalty(), 16);
        };
        for (var method : List.of(
                adm().penalty(1).penaltyRule(rule),
                sndppa().warmUpSteps(0).penalty(1).penaltyRule(rule))) {
            seen.clear();
            var solution = PATH.solve(method);
            assertThat(solution.objective()).isCloseTo(OPTIMUM, within(1e-5));
            assertThat(solution.history().stream().limit(6).map(Iteration::penalty))
                    .containsExactly(1.0, 2.0, 4.0, 8.0, 16.0, 16.0);
            assertThat(seen.get(0).previousPrimalResidual()).isInfinite();
            assertThat(seen.get(3).iteration()).isEqualTo(4);
            assertThat(seen.get(3).previousDualResidual()).isEqualTo(seen.get(2).dualResidual());
        }
    }

    @Test
    void anInnerStopDecidesTheInnerSteps() {
        var once = NORM.solve(adm().innerStop(it -> it.steps() == 2).maxIterations(20));
        assertThat(once.effort().krylovSteps()).isEqualTo(40);
        var newton = NORM.solve(
                sndppa().warmUpSteps(0).innerStop(it -> it.steps() == 2).maxIterations(3));
        assertThat(newton.history()).extracting(Iteration::innerSteps).containsExactly(2, 2, 2);
    }

    @Test
    void theExactInverseLeavesOneKrylovStepForEachSystem() {
        var newton = NORM.solve(sndppa().preconditioner(EXACT));
        assertThat(newton.status()).isEqualTo(Status.OPTIMAL);
        assertThat(newton.effort().krylovSteps())
                .isPositive()
                .isEqualTo(newton.effort().newtonSteps());
        assertThat(NORM.solve(adm().preconditioner(EXACT).maxIterations(20))
                        .effort()
                        .krylovSteps())
                .isEqualTo(20);
    }

    @Test
    void aPartThatBreaksItsContractFailsWithTheReason() {
        assertThat(NORM.solve(adm().penaltyRule(it -> 0)).warnings().get(0))
                .contains("the penalty rule gave 0 after iteration 1");
        assertThat(NORM.solve(sndppa().preconditioner(system -> r -> r.times(-1)))
                        .warnings()
                        .get(0))
                .contains("not positive definite");
        var wrongShape = NORM.solve(adm().preconditioner(system -> Matrix::transpose));
        assertThat(wrongShape.status()).isEqualTo(Status.FAILED);
        assertThat(wrongShape.warnings().get(0)).contains("the preconditioner's result is 1×");
        assertThatThrownBy(() -> NORM.solve(adm().linearStep("cholesky").innerStop(it -> true)))
                .hasMessageContaining("leave out linearStep");
        assertThatThrownBy(() -> NORM.solve(sndppa().newtonSolver("direct").preconditioner(EXACT)))
                .hasMessageContaining("leave out newtonSolver");
    }

    @Test
    void aVariantHasItsOwnNameAndFingerprint() {
        var doubling = adm().penaltyRule(it -> 2 * it.penalty());
        assertThat(doubling.name()).isEqualTo("ADM (own penalty rule)");
        assertThat(ValueFingerprint.of(doubling))
                .isNotEqualTo(ValueFingerprint.of(adm().penaltyRule(it -> 3 * it.penalty())));
    }

    @Test
    void admWrittenByHandHasTheIteratesOfTheBuiltInOne() {
        var seen = new ArrayList<Matrix>();
        var own = ownMethod("my ADM", p -> {
            var solver = p.shiftedSolver(0);
            var y = new Vec[] {Vec.zeros(p.offset().size())};
            return at -> {
                var x = solver.apply(
                        p.adjoint(p.offset().plus(y[0]).minus(at.z())).minus(p.cost()));
                var v = p.apply(x).minus(p.offset()).plus(at.z());
                y[0] = p.function().prox(v, 1).point();
                seen.add(p.value("y", x));
                return new Iterate(x, v.minus(y[0]));
            };
        });
        var solution = NORM.solve(own);
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        var builtIn = NORM.solve(adm().adaptive(false)
                        .stepLength(1)
                        .maxIterations(10)
                        .track("first", it -> it.value("y").get(0)))
                .tracked("first");
        for (int k = 0; k < 10; k++) {
            assertThat(seen.get(k).get(0)).isCloseTo(builtIn.get(k), within(1e-9));
        }
    }

    @Test
    void theKrylovSolversSolve() {
        UnaryOperator<Vec> diagonal = v -> v.times(Vec.of(1, 10, 100));
        var b = Vec.of(1, 1, 1);
        assertThat(conjugateGradients(diagonal).solve(b).toArray())
                .containsExactly(new double[] {1, 0.1, 0.01}, within(1e-9));
        var oneStep = conjugateGradients(diagonal).maxSteps(1);
        assertThat(oneStep.solve(b).get(0)).isCloseTo(3 / 111.0, within(1e-12));
        assertThat(oneStep.preconditioner(r -> r.times(Vec.of(1, 0.1, 0.01)))
                        .solve(b)
                        .get(2))
                .isCloseTo(0.01, within(1e-12));
        assertThat(biCgStab(v -> Vec.of(2 * v.get(0) + v.get(1), v.get(1)))
                        .solve(Vec.of(3, 1))
                        .toArray())
                .containsExactly(new double[] {1, 1}, within(1e-7));
        assertThatThrownBy(() -> conjugateGradients(v -> Vec.of(1)).solve(b))
                .hasMessageContaining("length 3 into one of length 1");
    }
}
