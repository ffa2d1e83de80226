package dev.sigmax.internal.certify;

import dev.sigmax.internal.compile.Merging;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.problem.Candidate;
import dev.sigmax.internal.problem.Problem;
import dev.sigmax.internal.problem.Repairs;
import dev.sigmax.internal.problem.Variable;
import java.util.Arrays;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns a method's point into an upper bound. It repairs the point on the form, and judges it on the user's own terms. */
final class PrimalProver {
    private final Merging merging;
    private final Problem problem;
    private final Repairs repairs;
    private final Prover prover;
    private final Constraints stated;
    private final Supplier<Units> units;
    private boolean offeredInterior;

    PrimalProver(Merging merging, Repairs repairs, Supplier<Units> units, BooleanSupplier stopped) {
        this.merging = merging;
        this.repairs = repairs;
        this.units = units;
        problem = merging.problem();
        boolean convex = merging.result().isConvex();
        stated = new Constraints(problem.asStated(), convex);
        prover = new Prover(new Constraints(merging.result(), convex), stated, merging::backwardPoint, units, stopped);
    }

    /** Whether a more accurate point would probably be proved feasible. */
    boolean canRestore() {
        return prover.restoration().coversAll();
    }

    /** Looks a variable up by name, in one vector for each. */
    Function<String, double[]> byName(double[][] values) {
        return name ->
                values[problem.variables().stream().map(Variable::name).toList().indexOf(name)];
    }

    /** The form's point with some of the user's variables replaced. */
    private double[][] replaced(double[][] x, Function<Function<String, double[]>, Map<String, double[]>> rule) {
        var point = merging.backwardPoint(x);
        var changes = rule.apply(byName(point));
        var changed = new double[point.length][];
        Arrays.setAll(
                changed, j -> changes.getOrDefault(problem.variables().get(j).name(), point[j]));
        return changes.isEmpty() ? x : merging.forwardPoint(changed);
    }

    /** The bound from a point near the candidate's, or null. */
    @Nullable
    Side proved(Candidate candidate) {
        if (!offeredInterior && merging.result().isConvex()) {
            offeredInterior = true;
            var interior = repairs.interior();
            if (!interior.isEmpty()) {
                prover.offerInterior(replaced(candidate.x(), unused -> interior));
            }
        }
        var proof = prover.prove(prover.project(candidate.x(), false), x -> replaced(x, repairs::primal));
        if (proof == null
                && !problem.definitions().isEmpty()
                && merging.result().isConvex()) {
            // The user's point may be feasible although the variables that stand for its functions lag behind.
            proof = prover.prove(prover.project(candidate.x(), false), x -> {
                var raised = problem.completed(merging.backwardPoint(x), Restoration.MARGIN);
                return Double.isFinite(Vectors.norm(raised)) ? merging.forwardPoint(raised) : x;
            });
        }
        if (proof == null) {
            return null;
        }
        var objective = objective(proof.point());
        double feasible = Arrays.equals(proof.feasible(), proof.point())
                ? objective.value()
                : objective(proof.feasible()).value();
        double bound = Math.max(objective.value(), feasible)
                + prover.constraints()
                        .at(proof.feasible())
                        .ofRows(candidate.z())
                        .worth();
        return Double.isFinite(bound)
                ? new Side(
                        proof.point(),
                        objective.value(),
                        bound,
                        bound - objective.value() + objective.rounding(),
                        Violation.NONE)
                : null;
    }

    /** The objective at the candidate's point, with the violation of the user's own expressions. */
    Side estimate(Candidate candidate) {
        var near = replaced(prover.project(candidate.x(), true), repairs::primal);
        var x = problem.definitions().isEmpty()
                ? near
                : merging.forwardPoint(problem.completed(merging.backwardPoint(near)));
        var objective = objective(x);
        var floor =
                prover.constraints().at(Vectors.times(Scorer.FLOOR, units.get().typical(x)));
        return new Side(
                x,
                objective.value(),
                Double.POSITIVE_INFINITY,
                objective.rounding(),
                prover.constraints().at(x).violation(candidate.z(), floor));
    }

    private record Objective(double value, double rounding) {}

    private Objective objective(double[][] ofForm) {
        var x = problem.completed(merging.backwardPoint(ofForm));
        double value = problem.constant();
        double size = Math.abs(value);
        for (int j = 0; j < x.length; j++) {
            value += Vectors.dot(problem.cost()[j], x[j]);
            size += Vectors.absoluteDot(problem.cost()[j], x[j]);
        }
        for (var term : problem.terms()) {
            double share = term.function().isIndicator()
                    ? 0
                    : term.function().measure(term.argument(x)).value();
            value += share;
            size += Math.abs(share);
        }
        return new Objective(value, Region.ROUNDING * size);
    }
}
