package dev.sigmax.internal.certify;

import dev.sigmax.base.Lazy;
import dev.sigmax.internal.linalg.Krylov;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.Gram;
import dev.sigmax.internal.problem.AffineMap;
import dev.sigmax.internal.problem.Form;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a point near a given one that is proved to be feasible. Linear rows must be met within rounding. A curved set
 * must hold the point with a margin; or else an interior point is known, and by convexity a short step towards it
 * leads inside.
 */
final class Prover {
    /** A step towards the interior that is no longer than this, for each row of a matrix, only makes up for rounding. */
    private static final double ROUNDING_STEP = 16 * Math.ulp(1.0);

    private static final int LEAST_ORDER = 16;

    /** A point may be this many times the size that the data suggest, which leaves its rows five digits. */
    private static final double HUGE = 1e8;

    private static final int CENTRING_STEPS = 30;

    /**
     * @param feasible the point that is proved
     * @param point the point that it came from if only rounding parts the two, and else the same
     */
    record Proof(double[][] feasible, double[][] point) {}

    /** A point well inside the curved sets, with its depth in each. */
    private record Interior(double[][] x, Constraints.Point judged, double[] depths) {}

    private final Constraints constraints;
    private final Constraints judge;
    private final UnaryOperator<double[][]> toJudged;
    private final Restoration restoration;
    private final Supplier<Units> units;
    private final BooleanSupplier stopped;
    private final double roundingStep;
    private @Nullable Interior interior;
    private boolean searchedInterior;

    /** Points are repaired under {@code constraints}, and tested under {@code judge} after the affine map {@code toJudged}. */
    Prover(
            Constraints constraints,
            Constraints judge,
            UnaryOperator<double[][]> toJudged,
            Supplier<Units> units,
            BooleanSupplier stopped) {
        this.constraints = constraints;
        this.judge = judge;
        this.toJudged = toJudged;
        this.units = units;
        this.stopped = stopped;
        restoration = new Restoration(constraints, units, stopped);
        roundingStep = ROUNDING_STEP
                * judge.all().stream()
                        .mapToInt(one -> one.region() instanceof SemidefiniteRegion cone
                                ? cone.shape().rows()
                                : 0)
                        .reduce(LEAST_ORDER, Math::max);
    }

    Prover(Constraints constraints, Supplier<Units> units, BooleanSupplier stopped) {
        this(constraints, constraints, x -> x, units, stopped);
    }

    Constraints constraints() {
        return constraints;
    }

    Restoration restoration() {
        return restoration;
    }

    /** The point with each part in its own domain. A curved one is trusted unless {@code thorough}. */
    double[][] project(double[][] x, boolean thorough) {
        var result = new double[x.length][];
        Arrays.setAll(result, j -> {
            var own = constraints.own(j);
            var function = constraints.form().parts().get(j).function();
            boolean trusted = !thorough && !Form.limitsRank(function);
            if (own instanceof Region.Box box) {
                trusted = box.bounds().isZero();
            } else if (thorough && own instanceof SemidefiniteRegion cone) {
                trusted = cone.touches(x[j], Vectors.of(x[j].length, k -> Region.ROUNDING * Math.abs(x[j][k])));
            }
            return trusted ? x[j] : function.domain().proxPoint(x[j], 1);
        });
        return result;
    }

    /** Keeps a point as the interior one, if it is. */
    void offerInterior(double[][] x) {
        var judged = judge.at(toJudged.apply(x));
        if (interior != null || !judged.meetsRows(false) || isHuge(x, judged)) {
            return;
        }
        var errors = errors(x, judged);
        var depths = Vectors.of(
                judge.all().size(),
                k -> judge.all().get(k).region() instanceof Region.Solid solid
                        ? solid.depth(judged.argument(k), errors.apply(k))
                        : 1);
        interior = Arrays.stream(depths).allMatch(depth -> depth > 0) ? new Interior(x, judged, depths) : null;
    }

    /** The first proof among a point, its restorations and their steps towards the interior; null if there is none. */
    @Nullable
    Proof prove(double[][] start, UnaryOperator<double[][]> proposal) {
        var first = proposal.apply(start);
        var proof = test(first, false);
        for (var metric : metrics()) {
            if (proof != null) {
                return proof;
            }
            var restored = restoration.restore(
                    metric == Restoration.Metric.ALONG_FACES ? inward(project(start, true), Restoration.MARGIN) : start,
                    metric);
            proof = restored == null ? null : test(proposal.apply(restored), false);
        }
        return proof != null ? proof : test(first, true);
    }

    private List<Restoration.Metric> metrics() {
        var own = IntStream.range(0, constraints.form().parts().size())
                .mapToObj(constraints::own)
                .toList();
        if (!constraints.form().isConvex()) {
            return List.of(Restoration.Metric.ALONG_FACES);
        }
        var metrics = new ArrayList<>(List.of(Restoration.Metric.RELATIVE));
        if (own.stream().anyMatch(Region.Box.class::isInstance)
                && constraints.all().stream().anyMatch(one -> one.term() >= 0 && one.region() instanceof Region.Box)) {
            metrics.add(Restoration.Metric.NATURAL);
        }
        if (own.stream().anyMatch(region -> !(region instanceof Region.Box))) {
            metrics.add(Restoration.Metric.ALONG_FACES);
        }
        return metrics;
    }

    private double[][] inward(double[][] x, double share) {
        var moved = new double[x.length][];
        Arrays.setAll(moved, j -> constraints.own(j) instanceof Region.Solid solid ? solid.inward(x[j], share) : x[j]);
        return moved;
    }

    /** Tests one point. With {@code loosely}, the step towards the interior may also mend violated inequalities. */
    @Nullable
    Proof test(double[][] x, boolean loosely) {
        var judged = judge.at(toJudged.apply(x));
        if (!judged.meetsRows(loosely) || isHuge(x, judged)) {
            return null;
        }
        boolean rowsHold = !loosely || judged.meetsRows(false);
        double step = interior == null ? 1 : step(judged, interior);
        if (step > roundingStep && rowsHold && (interior == null || hasSemidefiniteSet()) && hasMargins(x, judged)) {
            return new Proof(x, x);
        }
        if (interior == null && !searchedInterior) {
            searchedInterior = true;
            searchInterior(x);
            step = interior == null ? 1 : step(judged, interior);
        }
        if (interior == null || !(step < 1)) {
            return null;
        }
        var feasible = step == 0 ? x : Vectors.plus(Vectors.times(1 - step, x), step, interior.x());
        return new Proof(feasible, step <= roundingStep ? x : feasible);
    }

    /** At a huge point the rounding of a tight row swallows its right side, and rows that contradict each other seem to be met. */
    private boolean isHuge(double[][] x, Constraints.Point judged) {
        return judged.cancellation() > HUGE && units.get().size(x) > HUGE;
    }

    private boolean hasSemidefiniteSet() {
        return judge.all().stream().anyMatch(one -> one.region() instanceof SemidefiniteRegion);
    }

    private boolean hasMargins(double[][] x, Constraints.Point judged) {
        var solids = IntStream.range(0, judge.all().size())
                .filter(k -> judge.all().get(k).region() instanceof Region.Solid)
                .toArray();
        Predicate<IntFunction<double[]>> holds = errors -> Arrays.stream(solids)
                .allMatch(k ->
                        ((Region.Solid) judge.all().get(k).region()).contains(judged.argument(k), errors.apply(k)));
        // Rounding alone rules out most points, before the dearer uncertainty is computed.
        boolean anyRows = judge.all().stream().anyMatch(one -> one.term() >= 0 && one.region() instanceof Region.Box);
        return solids.length == 0 || (holds.test(judged::errors) && (!anyRows || holds.test(errors(x, judged))));
    }

    /** The errors in each constraint's argument: its rounding, and what meeting the rows exactly could change. */
    private IntFunction<double[]> errors(double[][] x, Constraints.Point judged) {
        var change = new Lazy<>(() -> {
            var uncertainty = restoration.uncertainty(x);
            return uncertainty == null
                    ? new double[0][]
                    : Vectors.plus(
                            toJudged.apply(uncertainty),
                            -1,
                            toJudged.apply(constraints.form().origin()));
        });
        return k -> {
            var errors = judged.errors(k);
            if (change.get().length > 0) {
                var moved = judge.all().get(k).map().image(change.get());
                Arrays.setAll(errors, i -> errors[i] + 2 * Math.abs(moved[i]));
            }
            return errors;
        };
    }

    /** The least share of the way to the interior point that meets every constraint, since depths and slacks are concave. */
    private double step(Constraints.Point judged, Interior inside) {
        double step = 0;
        for (int k = 0; k < judge.all().size(); k++) {
            var region = judge.all().get(k).region();
            var y = judged.argument(k);
            if (region instanceof Region.Solid solid) {
                step = Math.max(step, share(solid.depthAtLeast(y, judged.errors(k)), inside.depths()[k]));
            } else if (region instanceof Region.Box box) {
                for (int i = 0; i < y.length; i++) {
                    double slack = box.slack(i, y[i]);
                    if (slack < 0 && -slack > Constraints.MET * judged.sizes(k)[i]) {
                        step = Math.max(
                                step,
                                share(
                                        slack,
                                        Math.max(0, box.slack(i, inside.judged().argument(k)[i]))));
                    }
                }
            }
        }
        return step;
    }

    private static double share(double depth, double depthInside) {
        return depth >= 0 ? 0 : -depth / (depthInside - depth);
    }

    /** Moves each curved set's argument towards its centre, by least squares where it is no part itself, and restores the rows. */
    private void searchInterior(double[][] near) {
        var form = constraints.form();
        var moved = inward(near, 1);
        for (int j = 0; j < moved.length; j++) {
            moved[j] = constraints.own(j) instanceof SemidefiniteRegion cone ? centre(cone, near[j]) : moved[j];
        }
        var curved = constraints.all().stream()
                .filter(one -> one.term() >= 0 && one.region() instanceof Region.Solid)
                .toList();
        if (!curved.isEmpty()) {
            var maps = AffineMap.stacked(
                    curved.stream().map(Constraints.Constraint::map).toList());
            var map = maps.joined(form.starts());
            var from = moved;
            var change = Vectors.join(curved.stream()
                    .map(one -> {
                        var y = one.map().at(from);
                        return Vectors.minus(
                                one.region() instanceof SemidefiniteRegion cone
                                        ? Vectors.plus(y, 1, centre(cone, y))
                                        : ((Region.Solid) one.region()).inward(y, 1),
                                y);
                    })
                    .toArray(double[][]::new));
            var rightSide = map.adjoint(change);
            var gram = Gram.of(form.dimension(), List.of(map));
            var step = new Krylov(Restoration.MARGIN * Vectors.norm(rightSide), CENTRING_STEPS, stopped)
                    .conjugateGradients(gram::apply, Krylov.dividingBy(gram.diagonal()), rightSide)
                    .x();
            moved = project(Vectors.plus(moved, 1, Vectors.cut(step, form.sizes())), false);
        }
        for (var metric : List.of(Restoration.Metric.RELATIVE, Restoration.Metric.NATURAL)) {
            var restored = interior == null ? restoration.restore(moved, metric) : null;
            if (restored != null) {
                offerInterior(restored);
            }
        }
    }

    /** The multiple of the identity that has y's trace. */
    private static double[] centre(SemidefiniteRegion cone, double[] y) {
        double mean = Math.abs(Vectors.sum(cone.diagonal(y))) / cone.shape().rows();
        return Vectors.times(cone.level() + cone.sign() * mean, cone.shape().identity());
    }
}
