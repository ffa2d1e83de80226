package dev.sigmax.internal.certify;

import dev.sigmax.internal.functions.ConvexFunction;
import dev.sigmax.internal.functions.Piecewise;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.DiagonalMap;
import dev.sigmax.internal.maps.LinearMap;
import dev.sigmax.internal.maps.SparseMap;
import dev.sigmax.internal.maps.Weights;
import dev.sigmax.internal.problem.AffineMap;
import dev.sigmax.internal.problem.Form;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The domains of a form's functions, which are all that a point must meet. */
final class Constraints {
    /** A linear row is met if it misses by no more than this share of its terms' size. */
    static final double MET = 1e-13;

    /**
     * One function's domain. It applies to a term's argument, or to a part itself.
     *
     * @param term the term's index, or −1 for a part
     */
    record Constraint(Region region, AffineMap map, int term) {}

    private final Form form;
    private final List<Region> own;
    private final List<Constraint> all = new ArrayList<>();

    /** For each part, the set that gives its entries their sizes: its own domain, or a semidefinite constraint or rank limit on it alone. */
    private final List<Region> scales;

    private final IdentityHashMap<LinearMap, double[]> rowSquares = new IdentityHashMap<>();

    /** With a rank limit no point has a margin, so unless {@code convex}, each curved set is taken as thin. */
    Constraints(Form form, boolean convex) {
        this.form = form;
        Function<ConvexFunction, Region> region =
                f -> convex || f.domain() instanceof Piecewise ? Region.of(f) : new Region.Thin(f.domain());
        own = form.parts().stream().map(part -> region.apply(part.function())).toList();
        for (int i = 0; i < form.terms().size(); i++) {
            var term = form.terms().get(i);
            if (!Form.isZero(term.function().domain())) {
                all.add(new Constraint(region.apply(term.function()), term.map(), i));
            }
        }
        scales = new ArrayList<>(own);
        for (var one : all) {
            var coefficients = one.map().coefficients();
            if (coefficients.size() == 1
                    && coefficients.get(0).map() instanceof DiagonalMap diagonal
                    && diagonal.weights().isUniform()) {
                if (one.region() instanceof SemidefiniteRegion cone) {
                    scales.set(coefficients.get(0).variable(), new SemidefiniteRegion(cone.shape(), 1, 0));
                } else if (limitsRank(one.region())) {
                    scales.set(coefficients.get(0).variable(), one.region());
                }
            }
        }
        for (int j = 0; j < own.size(); j++) {
            if (!(own.get(j) instanceof Region.Box box && box.bounds().isZero())) {
                int size = form.parts().get(j).size();
                all.add(new Constraint(own.get(j), AffineMap.of(j, DiagonalMap.identity(size), new double[size]), -1));
            }
        }
    }

    private static boolean limitsRank(Region region) {
        return region instanceof Region.Thin thin && Form.limitsRank(thin.set());
    }

    Form form() {
        return form;
    }

    /** The domain of part j. */
    Region own(int j) {
        return own.get(j);
    }

    List<Constraint> all() {
        return all;
    }

    Point at(double[][] x) {
        return new Point(x);
    }

    /** The constraints at one point. What they need is computed once, and only when it is asked for. */
    final class Point {
        private final double[][] x;
        private final double[][] arguments = new double[all.size()][];
        private final double[][] sizes = new double[all.size()][];
        private final Weights[] squares = new Weights[own.size()];

        private Point(double[][] x) {
            this.x = x;
        }

        double[][] x() {
            return x;
        }

        double[] argument(int k) {
            if (arguments[k] == null) {
                var map = all.get(k).map();
                arguments[k] = all.get(k).term() < 0 ? x[map.soleVariable()] : map.at(x);
            }
            return arguments[k];
        }

        /** The size of what each row of constraint k adds up: the root of Σ (Mᵢⱼxⱼ)², plus the offset. */
        double[] sizes(int k) {
            if (sizes[k] == null) {
                var map = all.get(k).map();
                var sum = new double[map.size()];
                map.coefficients().forEach(one -> addSquares(one, sum));
                var offset = map.offset();
                for (int i = 0; i < sum.length; i++) {
                    sum[i] = Math.sqrt(sum[i]) + Math.abs(offset[i]);
                }
                sizes[k] = sum;
            }
            return sizes[k];
        }

        private void addSquares(AffineMap.Coefficient one, double[] sum) {
            int j = one.variable();
            if (one.map() instanceof DiagonalMap diagonal && !limitsRank(scales.get(j))) {
                var image = diagonal.weights().times(x[j]);
                for (int i = 0; i < sum.length; i++) {
                    sum[i] += image[i] * image[i];
                }
                return;
            }
            squares[j] = squares[j] != null ? squares[j] : squares(j);
            if (one.map() instanceof SparseMap stored) {
                // Each of many small cones has a map with all the rows, so none may cost a vector of that length.
                var entries = stored.sparse();
                for (int k = 0; k < entries.count(); k++) {
                    sum[entries.row(k)] += squares[j].at(entries.column(k)) * entries.value(k) * entries.value(k);
                }
            } else if (squares[j].isUniform()) {
                Vectors.addTo(
                        sum,
                        squares[j].at(0),
                        rowSquares.computeIfAbsent(one.map(), map -> map.rowSquares(Weights.ONE)));
            } else {
                Vectors.addTo(sum, 1, one.map().rowSquares(squares[j]));
            }
        }

        /** The squared size of each entry of part j. Within a ball or under a rank limit all entries share one scale. */
        private Weights squares(int j) {
            if (scales.get(j) instanceof SemidefiniteRegion region) {
                var diagonal = region.diagonal(x[j]);
                var means = region.geometricMeans(
                        Vectors.of(diagonal.length, i -> Math.abs(diagonal[i]) + Math.abs(region.level())));
                return Weights.of(Vectors.times(means, means));
            }
            return own.get(j) instanceof BallRegion || limitsRank(scales.get(j))
                    ? Weights.of(Vectors.dot(x[j], x[j]) / x[j].length)
                    : Weights.of(Vectors.times(x[j], x[j]));
        }

        /** How far rounding may have moved each row of constraint k. */
        double[] errors(int k) {
            return Vectors.times(Region.ROUNDING, sizes(k));
        }

        /** Whether every linear row and thin set is met. With {@code equalitiesOnly}, inequalities are left out. */
        boolean meetsRows(boolean equalitiesOnly) {
            for (int k = 0; k < all.size(); k++) {
                if (all.get(k).region() instanceof Region.Box box && !meets(k, box, equalitiesOnly)) {
                    return false;
                }
            }
            return IntStream.range(0, all.size())
                    .allMatch(k -> !(all.get(k).region() instanceof Region.Thin thin)
                            || thin.set().measure(argument(k)).distance() <= MET * Vectors.norm(sizes(k)));
        }

        private boolean meets(int k, Region.Box box, boolean equalitiesOnly) {
            var y = argument(k);
            for (int i = 0; i < y.length; i++) {
                double slack = box.slack(i, y[i]);
                if ((box.isFixed(i) || !equalitiesOnly) && !(slack >= 0 || -slack <= MET * sizes(k)[i])) {
                    return false;
                }
            }
            return true;
        }

        /** The largest size of a tight linear row, over the least right side of one that is not zero. */
        double cancellation() {
            double largest = 0;
            double least = Double.POSITIVE_INFINITY;
            for (int k = 0; k < all.size(); k++) {
                if (all.get(k).term() >= 0 && all.get(k).region() instanceof Region.Box box) {
                    var y = argument(k);
                    var offset = all.get(k).map().offset();
                    for (int i = 0; i < y.length; i++) {
                        if (box.slack(i, y[i]) <= MET * sizes(k)[i]) {
                            double rightSide = Math.abs(offset[i] + box.nearest(i, y[i]));
                            largest = Math.max(largest, sizes(k)[i]);
                            least = rightSide > MET * Math.abs(offset[i]) ? Math.min(least, rightSide) : least;
                        }
                    }
                }
            }
            return largest / least;
        }

        /** The violation of the linear rows alone, at the terms' multipliers z. */
        Violation ofRows(double[][] z) {
            return violation(z, null, true);
        }

        /**
         * The violation of all constraints, at the terms' multipliers z. A row whose own terms vanish at the solution
         * is measured against its size at the point {@code floor}, if there is one.
         */
        Violation violation(double[][] z, @Nullable Point floor) {
            return violation(z, floor, false);
        }

        private Violation violation(double[][] z, @Nullable Point floor, boolean rowsOnly) {
            var total = Violation.NONE;
            for (int k = 0; k < all.size(); k++) {
                var region = all.get(k).region();
                if (rowsOnly && !(region instanceof Region.Box)) {
                    continue;
                }
                var y = argument(k);
                if (region instanceof Region.Box box
                        && IntStream.range(0, y.length).allMatch(i -> box.slack(i, y[i]) >= 0)) {
                    continue;
                }
                var scale = floor == null ? sizes(k) : Vectors.plus(sizes(k), 1, floor.sizes(k));
                var multiplier = all.get(k).term() >= 0
                        ? z[all.get(k).term()]
                        : form.reducedCosts(z)[all.get(k).map().soleVariable()];
                total = total.and(
                        region instanceof Region.Solid solid
                                ? solid.violation(y, scale, multiplier)
                                : region instanceof Region.Thin thin
                                        ? Violation.of(thin.set(), y, scale, multiplier)
                                        : violation((Region.Box) region, y, scale, multiplier));
            }
            return total;
        }

        private Violation violation(Region.Box box, double[] y, double[] scale, double[] z) {
            double relative = 0;
            double worth = 0;
            for (int i = 0; i < y.length; i++) {
                double miss = -box.slack(i, y[i]);
                if (!(miss <= 0)) {
                    relative = Math.max(relative, miss / (scale[i] + Math.abs(box.nearest(i, y[i]))));
                    worth += miss * Math.abs(z[i]);
                }
            }
            return new Violation(relative, worth);
        }
    }
}
