package dev.sigmax.internal.formats.conic;

import dev.sigmax.internal.formats.conic.Membership.Kind;
import java.util.ArrayList;
import java.util.List;

/**
 * Rewrites a file's cones as those that models have: zero, nonnegative, quadratic, semidefinite, exponential, and power
 * cones of three entries. Linear rows are gathered, so that each kind becomes one constraint.
 */
final class StandardCones {
    final List<Row> equalities = new ArrayList<>();
    final List<Row> inequalities = new ArrayList<>();

    /** The inequalities on one scalar variable, which the compiler keeps with that variable. */
    final List<Row> bounds = new ArrayList<>();

    final List<Membership> cones = new ArrayList<>();
    private final int scalars;
    private int width;

    /** New variables are numbered from {@code width}. */
    StandardCones(ConicData data, int width) {
        this.scalars = data.scalars();
        this.width = width;
        data.cones().forEach(this::add);
    }

    /** The number of variables, with those that splitting the power cones has added. */
    int width() {
        return width;
    }

    private void add(Membership cone) {
        var rows = cone.rows();
        switch (cone.kind()) {
            case FREE -> {}
            case ZERO -> equalities.addAll(rows);
            case NONNEGATIVE -> rows.forEach(this::nonnegative);
            case NONPOSITIVE -> rows.forEach(row -> nonnegative(row.times(-1)));
            case QUADRATIC, SEMIDEFINITE, EXPONENTIAL -> {
                if (rows.size() == 1) {
                    nonnegative(rows.get(0));
                } else {
                    cones.add(cone);
                }
            }
            case ROTATED -> {
                // 2uv = (u + v/2)² − (u − v/2)², with factors that round nothing.
                var turned = new ArrayList<>(rows);
                turned.set(0, rows.get(0).plus(0.5, rows.get(1)));
                turned.set(1, rows.get(0).plus(-0.5, rows.get(1)));
                add(new Membership(Kind.QUADRATIC, turned));
            }
            case DUAL_EXPONENTIAL ->
                // t ≥ −r·exp(s/r − 1) says that (t, −r, r − s) lies in the exponential cone.
                add(new Membership(
                        Kind.EXPONENTIAL,
                        List.of(rows.get(0), rows.get(2).times(-1), rows.get(2).plus(-1, rows.get(1)))));
            case POWER -> power(rows, cone.weights());
            case DUAL_POWER -> {
                // The dual cone divides each factor by its share of the weights.
                var scaled = new ArrayList<>(rows);
                double total = sum(cone.weights());
                for (int k = 0; k < cone.weights().size(); k++) {
                    scaled.set(k, rows.get(k).times(total / cone.weights().get(k)));
                }
                power(scaled, cone.weights());
            }
        }
    }

    private void nonnegative(Row row) {
        (row.count() == 1 && row.columns()[0] < scalars ? bounds : inequalities).add(row);
    }

    private void power(List<Row> rows, List<Double> weights) {
        var factors = rows.subList(0, weights.size());
        var tail = rows.subList(weights.size(), rows.size());
        if (tail.isEmpty()) {
            factors.forEach(this::nonnegative);
        } else if (tail.size() == 1 && factors.size() > 1) {
            belowMean(tail.get(0), factors, weights);
        } else {
            var norm = new ArrayList<>(List.of(mean(factors, weights)));
            norm.addAll(tail);
            add(new Membership(Kind.QUADRATIC, norm));
        }
    }

    /** A row that can rise as far as the weighted geometric mean of some factors. */
    private Row mean(List<Row> factors, List<Double> weights) {
        if (factors.size() == 1) {
            return factors.get(0);
        }
        var mean = Row.variable(width++);
        belowMean(mean, factors, weights);
        return mean;
    }

    /** The mean of all factors is a mean of the means of their two halves. */
    private void belowMean(Row height, List<Row> factors, List<Double> weights) {
        int half = factors.size() / 2;
        var left = weights.subList(0, half);
        var right = weights.subList(half, weights.size());
        var rows = List.of(
                mean(factors.subList(0, half), left), mean(factors.subList(half, factors.size()), right), height);
        cones.add(new Membership(Kind.POWER, rows, List.of(sum(left), sum(right))));
    }

    private static double sum(List<Double> weights) {
        return weights.stream().mapToDouble(Double::doubleValue).sum();
    }
}
