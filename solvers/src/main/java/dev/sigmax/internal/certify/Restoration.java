package dev.sigmax.internal.certify;

import dev.sigmax.base.Lazy;
import dev.sigmax.internal.functions.Radial;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.BlockMap;
import dev.sigmax.internal.maps.DenseMap;
import dev.sigmax.internal.maps.Maps;
import dev.sigmax.internal.maps.Weights;
import dev.sigmax.internal.problem.AffineMap;
import dev.sigmax.internal.problem.Form;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Moves a point onto its linear constraints and into its Euclidean balls. Gauss–Newton steps of least length drive the
 * violated rows to their bounds, while each variable stays in its own domain.
 */
final class Restoration {
    /** How the variables move. */
    enum Metric {
        /** Each entry in proportion to its size or its room. */
        RELATIVE,
        /** Each entry in proportion to its natural unit, so that it may leave a bound. */
        NATURAL,
        /** A matrix along its face, and other entries as in {@link #RELATIVE}. */
        ALONG_FACES
    }

    private static final int MOST_ROUNDS = 12;
    private static final int MOST_SETBACKS = 3;

    /** A point is put this far inside a curved set, relative to its size, so that it has a margin for rounding. */
    static final double MARGIN = 1e-11;

    private final Constraints constraints;
    private final Supplier<Units> units;
    private final BooleanSupplier stopped;

    /** The rows that are held at a bound, and by how much each misses it. */
    private record Rows(List<AffineMap> maps, double[] excess, double[] sizes) {
        double worst() {
            return IntStream.range(0, excess.length)
                    .mapToDouble(i -> excess[i] == 0 ? 0 : Math.abs(excess[i]) / sizes[i])
                    .max()
                    .orElse(0);
        }
    }

    Restoration(Constraints constraints, Supplier<Units> units, BooleanSupplier stopped) {
        this.constraints = constraints;
        this.units = units;
        this.stopped = stopped;
    }

    private static boolean isEuclideanBall(Constraints.Constraint constraint, Form form) {
        return constraint.term() >= 0
                && form.terms().get(constraint.term()).function().domain() instanceof Radial ball
                && ball.kernel().size() == 1;
    }

    /** Whether every term is of a kind that it can restore. */
    boolean coversAll() {
        return constraints.all().stream()
                .allMatch(one -> one.term() < 0
                        || one.region() instanceof Region.Box
                        || isEuclideanBall(one, constraints.form()));
    }

    /** A nearby point that meets the rows, or null if the steps do not converge. */
    double @Nullable [][] restore(double[][] start, Metric metric) {
        var x = start;
        var held = heldRows();
        double previous = Double.POSITIVE_INFINITY;
        int setbacks = 0;
        List<Retraction> retractions = List.of();
        LeastChange solver = null;
        int solverRows = -1;
        for (int round = 0; round < MOST_ROUNDS && !stopped.getAsBoolean(); round++) {
            var rows = activeRows(constraints.at(x), held, 0);
            double worst = rows.worst();
            setbacks += worst > previous / 2 ? 1 : 0;
            if (worst <= Constraints.MET / (setbacks > 0 ? 1 : 20)) {
                return x;
            }
            if (setbacks > MOST_SETBACKS || Double.isNaN(worst)) {
                // Natural steps leave the large rows' rounding in the small ones, which relative steps can remove.
                return metric == Metric.NATURAL && !Double.isNaN(worst) ? restore(x, Metric.RELATIVE) : null;
            }
            previous = worst;
            if (solver == null
                    || setbacks > 0
                    || metric == Metric.ALONG_FACES
                    || rows.excess().length != solverRows
                    || !coversAll()) {
                retractions = retractions(x, metric);
                solver = solver(rows, retractions);
                solverRows = rows.excess().length;
            }
            var gradient = solver.gradient(Vectors.times(-1, rows.excess()));
            x = x.clone();
            for (int j = 0; j < x.length; j++) {
                x[j] = retractions.get(j).move().apply(x[j], gradient[j]);
            }
        }
        return null;
    }

    /**
     * About how far x is from a point that meets its tight rows exactly: the step for their misses and their rounding
     * errors, under random signs. It is large where the rows nearly contradict each other. Null if no row is tight.
     */
    double @Nullable [][] uncertainty(double[][] x) {
        var rows = activeRows(constraints.at(x), heldRows(), Constraints.MET);
        var signs = Vectors.random(rows.excess().length, 1);
        var change = Vectors.of(
                signs.length,
                i -> Math.copySign(Math.abs(rows.excess()[i]) + Math.ulp(1.0) * rows.sizes()[i], signs[i]));
        return Vectors.largest(change) == 0
                ? null
                : solver(rows, retractions(x, Metric.RELATIVE)).step(change);
    }

    private BitSet[] heldRows() {
        return Stream.generate(BitSet::new).limit(constraints.all().size()).toArray(BitSet[]::new);
    }

    private LeastChange solver(Rows rows, List<Retraction> retractions) {
        var form = constraints.form();
        var starts = form.starts();
        var blocks = new ArrayList<BlockMap.Block>();
        int top = 0;
        for (var map : rows.maps()) {
            for (var one : map.coefficients()) {
                blocks.add(new BlockMap.Block(top, starts[one.variable()], one.map()));
            }
            top += map.size();
        }
        return new LeastChange(BlockMap.of(top, form.dimension(), blocks), form.sizes(), retractions, stopped);
    }

    private List<Retraction> retractions(double[][] x, Metric metric) {
        var typical = new Lazy<>(() -> units.get().typical(x));
        return IntStream.range(0, x.length)
                .mapToObj(j -> {
                    var function = constraints.form().parts().get(j).function();
                    var own = constraints.own(j);
                    if (metric == Metric.NATURAL) {
                        var sizes = typical.get()[j];
                        return Retraction.flat(
                                own,
                                Weights.of(Vectors.of(
                                        sizes.length,
                                        i -> own instanceof Region.Box box && box.isFixed(i)
                                                ? 0
                                                : sizes[i] * sizes[i])));
                    }
                    return metric == Metric.ALONG_FACES
                                    && (own instanceof SemidefiniteRegion || own instanceof Region.Thin)
                            ? Retraction.alongFace(function, x[j])
                            : Retraction.relative(function, own, x[j], () -> typical.get()[j]);
                })
                .toList();
    }

    /** A row stays active once it was violated, or came within {@code reach} times its size of a bound. */
    private Rows activeRows(Constraints.Point point, BitSet[] held, double reach) {
        var maps = new ArrayList<AffineMap>();
        var excess = DoubleStream.builder();
        var sizes = DoubleStream.builder();
        for (int k = 0; k < held.length; k++) {
            var constraint = constraints.all().get(k);
            if (constraint.term() >= 0 && constraint.region() instanceof Region.Box box) {
                var y = point.argument(k);
                var scale = point.sizes(k);
                for (int i = 0; i < y.length; i++) {
                    if (held[k].get(i) || box.isFixed(i) || box.slack(i, y[i]) < reach * scale[i]) {
                        held[k].set(i);
                        double below = y[i] - box.bounds().lower().at(i);
                        excess.add(
                                below <= box.bounds().upper().at(i) - y[i]
                                        ? below
                                        : y[i] - box.bounds().upper().at(i));
                        sizes.add(scale[i]);
                    }
                }
                int count = held[k].cardinality();
                if (count > 0) {
                    maps.add(
                            count == y.length
                                    ? constraint.map()
                                    : constraint
                                            .map()
                                            .through(Maps.selection(
                                                    held[k].stream().toArray(), y.length)));
                }
            } else if (reach == 0 && isEuclideanBall(constraint, constraints.form())) {
                var y = point.argument(k);
                double length = Vectors.norm(y);
                double radius = length
                        / constraints
                                .form()
                                .terms()
                                .get(constraint.term())
                                .function()
                                .domain()
                                .measure(y)
                                .gauge();
                if (held[k].get(0) || length > (1 - MARGIN / 2) * radius) {
                    held[k].set(0);
                    maps.add(constraint
                            .map()
                            .through(DenseMap.ofMatrix(Dense.of(1, y.length, Vectors.times(1 / length, y)))));
                    excess.add(length - (1 - MARGIN) * radius);
                    sizes.add(Vectors.norm(point.sizes(k)));
                }
            }
        }
        return new Rows(maps, excess.build().toArray(), sizes.build().toArray());
    }
}
