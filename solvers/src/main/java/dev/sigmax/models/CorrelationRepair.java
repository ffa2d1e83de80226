package dev.sigmax.models;

import dev.sigmax.data.Storage;
import dev.sigmax.internal.functions.Spectral;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.problem.Repairs;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Makes a nearly valid correlation matrix valid: it rescales to a unit diagonal, and clips to the bounds.
 */
final class CorrelationRepair implements Repairs {
    /** An entry this near to a bound, a fixed value or the data is that number: only rounding parted them. */
    private static final double ROUNDING = 1e-13;

    private static final double NEAR = 1e-2;

    private final EntryRules rules;
    private final double floor;
    private final boolean rankLimited;
    private final Shape shape;

    CorrelationRepair(EntryRules rules, double floor, boolean rankLimited) {
        this.rules = rules;
        this.floor = floor;
        this.rankLimited = rankLimited;
        this.shape = Shape.symmetric(rules.data().rows());
    }

    @Override
    public Map<String, double[]> primal(Function<String, double[]> point) {
        return Map.of("X", repaired(point.apply("X")));
    }

    /** The identity, as far as the bounds allow. */
    @Override
    public Map<String, double[]> interior() {
        return Map.of("X", rules.constrains() ? clipped(shape.identity()) : shape.identity());
    }

    private double[] repaired(double[] point) {
        if (floor >= 1) {
            return shape.identity();
        }
        var x = rescaled(point);
        var valid = validDataNear(x);
        return valid != null ? valid : !rules.constrains() || rankLimited ? x : clipped(x);
    }

    /** The data themselves, if a point is close to them and they need no repair. */
    private double @Nullable [] validDataNear(double[] x) {
        var g = Storage.dense(rules.data());
        for (int i = 0; i < shape.rows(); i++) {
            for (int j = i; j < shape.rows(); j++) {
                double entry = g.get(i, j);
                boolean allowed = i == j
                        ? entry == 1
                        : entry == g.get(j, i) && entry >= rules.least(i, j) && entry <= rules.most(i, j);
                if (rankLimited || !allowed || Math.abs(shape.weight(i, j) * entry - x[shape.index(i, j)]) > NEAR) {
                    return null;
                }
            }
        }
        var flat = shape.pack(g);
        return Spectral.semidefinite(shape.rows()).isSemidefinite(Vectors.plus(flat, -floor, shape.identity()))
                ? flat
                : null;
    }

    /** floor · I + D(X − floor · I)D, with the diagonal D that gives a unit diagonal. */
    private double[] rescaled(double[] x) {
        int n = shape.rows();
        var d = Vectors.of(
                n, i -> x[shape.index(i, i)] > floor ? Math.sqrt((1 - floor) / (x[shape.index(i, i)] - floor)) : 0);
        var result = new double[x.length];
        for (int i = 0; i < n; i++) {
            int start = shape.index(i, i) - i;
            for (int j = i + 1; j < n; j++) {
                result[start + j] = x[start + j] * d[i] * d[j];
            }
            result[start + i] = 1;
        }
        return result;
    }

    private double[] clipped(double[] x) {
        var result = x.clone();
        for (int i = 0; i < shape.rows(); i++) {
            for (int j = i + 1; j < shape.rows(); j++) {
                int k = shape.index(i, j);
                result[k] =
                        Math.max(Shape.ROOT_TWO * rules.least(i, j), Math.min(Shape.ROOT_TWO * rules.most(i, j), x[k]));
            }
        }
        return result;
    }

    /** Undoes the rounding of the flat layout, so that kept entries and bounds hold to the last bit. */
    static void snap(Dense x, EntryRules rules) {
        var g = Storage.dense(rules.data());
        boolean unchanged = true;
        for (int i = 0; i < x.rows(); i++) {
            for (int j = i + 1; j < x.rows() && (unchanged || rules.constrains()); j++) {
                double entry = x.get(i, j);
                double clipped = Math.max(rules.least(i, j), Math.min(rules.most(i, j), entry));
                x.set(i, j, Math.abs(clipped - entry) <= ROUNDING ? clipped : entry);
                unchanged &= Math.abs(entry - g.get(i, j)) <= ROUNDING
                        && g.get(i, j) >= rules.least(i, j)
                        && g.get(i, j) <= rules.most(i, j);
            }
        }
        if (unchanged) {
            x.load(g);
        }
        for (int i = 0; i < x.rows(); i++) {
            x.set(i, i, 1);
        }
        x.mirrorUpper();
    }
}
