package dev.sigmax.internal.methods.interior;

import dev.sigmax.internal.cones.Cone;
import dev.sigmax.internal.cones.Pair;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.problem.ConicProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A point of the homogeneous model with τ = 1, and its residuals. It never changes. */
final class Iterate {
    /** Directions are solved until their error is this share of the residuals. */
    private static final double FORCING = 1e-3;

    /** In the units of the start, an objective smaller than this is compared with this. */
    private static final double LEAST_OBJECTIVE = 1e-3;

    /** The data of the program, in the units of the start, and the size of slack that they suggest. */
    record Data(
            Rows a, double[] b, double[] c, double[] compliance, List<Cone> cones, int[] starts, double usualSlack) {}

    /** The residual norms that a solve of the KKT system may leave in its dual and its primal rows. */
    record Accuracy(double dual, double primal) {}

    /** One target for each cone, and all their vectors in the places of the cones' rows. */
    record Targets(List<Pair.Target> byCone, double[] vector) {}

    private final Data data;
    private final double[] x;
    private final List<Pair> pairs;
    private final double kappa;
    private final double[] s;
    private final double[] z;
    private final double[] primalResidual;
    private final double[] dualResidual;
    private final double slackness;
    private final double squares;

    /** {@code free} holds the multipliers of the rows that have a compliance. */
    Iterate(Data data, double[] x, double[] free, List<Pair> pairs, double kappa) {
        this.data = data;
        this.x = x;
        this.pairs = pairs;
        this.kappa = kappa;
        s = joined(new double[free.length], k -> pairs.get(k).s());
        z = joined(free, k -> pairs.get(k).z());
        var strain = Vectors.times(data.compliance(), free);
        primalResidual = Vectors.addTo(Vectors.addTo(data.a().times(x), 1, s), -1, data.b());
        for (int i = 0; i < strain.length; i++) {
            primalResidual[i] -= strain[i];
        }
        dualResidual = Vectors.addTo(data.a().transposeTimes(z), 1, data.c());
        slackness = Vectors.dot(s, z);
        squares = Vectors.dot(strain, free);
    }

    private double[] joined(double[] first, IntFunction<double[]> ofCone) {
        var parts = new double[pairs.size() + 1][];
        Arrays.setAll(parts, k -> k == 0 ? first : ofCone.apply(k - 1));
        return Vectors.join(parts);
    }

    List<Pair> pairs() {
        return pairs;
    }

    double[] compliance() {
        return data.compliance();
    }

    double[] s() {
        return s;
    }

    /** The multipliers of the cones' rows, with zero for the others. */
    double[] z() {
        var ofCones = z.clone();
        Arrays.fill(ofCones, 0, data.compliance().length, 0);
        return ofCones;
    }

    double kappa() {
        return kappa;
    }

    /** ⟨s, z⟩. */
    double slackness() {
        return slackness;
    }

    double mu() {
        return (slackness + kappa)
                / (1 + data.cones().stream().mapToInt(Cone::degree).sum());
    }

    /** Ax + s − hz − b. */
    double[] primalResidual() {
        return primalResidual;
    }

    /** Aᵀz + c. */
    double[] dualResidual() {
        return dualResidual;
    }

    /** What a step adds to the equation of the gap, beyond its share of s∘z. */
    double residualWork(Step step) {
        return Vectors.dot(dualResidual, step.x()) - Vectors.dot(primalResidual, step.z());
    }

    double objective() {
        return Vectors.dot(data.c(), x) + squares / 2;
    }

    double primalError() {
        return Vectors.largest(primalResidual) / (data.usualSlack() + Vectors.largest(s));
    }

    double dualError() {
        return Vectors.largest(dualResidual) / (1 + Vectors.largest(z));
    }

    /** The gap and what the residuals add to it, relative to the objective with its constant. */
    double gap(double constant) {
        double gap = slackness + Math.abs(Vectors.dot(x, dualResidual)) + Math.abs(Vectors.dot(z, primalResidual));
        return gap / Math.max(LEAST_OBJECTIVE * data.usualSlack(), Math.abs(objective() + constant));
    }

    /** What rounding leaves of the residuals. */
    Accuracy rounding() {
        return new Accuracy(
                Math.ulp(Vectors.norm(z) + Vectors.norm(data.c())), Math.ulp(Vectors.norm(s) + Vectors.norm(data.b())));
    }

    Accuracy accuracy() {
        var least = rounding();
        // Where the iterate is already feasible, an error still matters only as far as it changes the gap.
        double gap = FORCING * Math.min(1, mu());
        return new Accuracy(
                Math.max(4 * least.dual(), FORCING * Math.max(Vectors.norm(dualResidual), gap / (1 + Vectors.norm(x)))),
                Math.max(
                        4 * least.primal(),
                        FORCING * Math.max(Vectors.norm(primalResidual), gap / (1 + Vectors.norm(z)))));
    }

    /** Whether the multipliers, rather than the variables, account for most of κ. */
    boolean leansInfeasible() {
        return Vectors.dot(data.b(), z) < Vectors.dot(data.c(), x);
    }

    /** The variables and the whole multipliers. */
    ConicProgram.Point point() {
        return along(new Step(x, s, z), 0, 0, null).point(0, 0);
    }

    /** The move along a step that solves Δz + WΔs = target − keep · z. */
    Move along(Step step, double dkappa, double keep, @Nullable Targets targets) {
        var starts = data.starts();
        return new Move(
                step,
                dkappa,
                IntStream.range(0, pairs.size())
                        .mapToObj(k -> pairs.get(k)
                                .along(
                                        Arrays.copyOfRange(step.s(), starts[k], starts[k + 1]),
                                        Arrays.copyOfRange(step.z(), starts[k], starts[k + 1]),
                                        keep,
                                        targets == null
                                                ? null
                                                : targets.byCone().get(k)))
                        .toList());
    }

    /** A direction from this iterate, in every cone. */
    final class Move {
        /** A full step may overshoot a bound of the orthant by this share, which the scorer clips. */
        private static final double CLIPPED = 1e-2;

        private final Step step;
        private final double dkappa;
        private final List<Pair.Direction> directions;

        private Move(Step step, double dkappa, List<Pair.Direction> directions) {
            this.step = step;
            this.dkappa = dkappa;
            this.directions = directions;
        }

        double dkappa() {
            return dkappa;
        }

        /** The longest step that stays inside, or the cap. */
        double limit(double cap) {
            double limit = kappa + cap * dkappa < 0 ? -kappa / dkappa : cap;
            for (var direction : directions) {
                limit = direction.dualLimit(direction.primalLimit(limit));
            }
            return limit;
        }

        Targets targets(double mu) {
            var byCone = directions.stream()
                    .map(direction -> direction.target(mu, true))
                    .toList();
            return new Targets(
                    byCone,
                    joined(
                            new double[data.compliance().length],
                            k -> byCone.get(k).vector()));
        }

        private double[] free(double length) {
            return Vectors.of(data.compliance().length, i -> z[i] + length * step.z()[i]);
        }

        /** The next iterate, or null if it is outside, or too far from the central path. */
        @Nullable
        Iterate take(double length) {
            var next = new ArrayList<Pair>();
            for (var direction : directions) {
                var pair = direction.take(length, length);
                if (pair == null) {
                    return null;
                }
                next.add(pair);
            }
            var iterate =
                    new Iterate(data, Vectors.plus(x, length, step.x()), free(length), next, kappa + length * dkappa);
            double mu = iterate.mu();
            return iterate.kappa > 0
                            && Double.isFinite(mu + iterate.objective())
                            && next.stream().allMatch(pair -> pair.isCentred(mu))
                    ? iterate
                    : null;
        }

        /** The point after a full step on each side where that stays inside. */
        ConicProgram.Point polished() {
            boolean primal = directions.get(0).primalLimit(1) > 1 - CLIPPED
                    && directions.stream().skip(1).allMatch(one -> one.primalLimit(1) == 1);
            boolean dual = directions.get(0).dualLimit(1) > 1 - CLIPPED
                    && directions.stream().skip(1).allMatch(one -> one.dualLimit(1) == 1);
            return point(primal ? 1 : 0, dual ? 1 : 0);
        }

        private ConicProgram.Point point(double primal, double dual) {
            return new ConicProgram.Point(
                    Vectors.plus(x, primal, step.x()),
                    joined(free(dual), k -> directions.get(k).multiplier(dual)));
        }
    }
}
