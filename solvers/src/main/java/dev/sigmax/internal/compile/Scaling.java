package dev.sigmax.internal.compile;

import dev.sigmax.internal.functions.ConvexFunction;
import dev.sigmax.internal.functions.Kernel;
import dev.sigmax.internal.functions.Magnitude;
import dev.sigmax.internal.functions.Piecewise;
import dev.sigmax.internal.functions.Spectral;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.LinearMap;
import dev.sigmax.internal.maps.Weights;
import dev.sigmax.internal.problem.AffineMap;
import dev.sigmax.internal.problem.Form;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Units for a form, from its data alone. The matrix is equilibrated to E A D with columns of unit length, where a
 * separable function lets its entries have units of their own, and a semidefinite cone its rows. Then the variables are measured in {@code primal} and the
 * multipliers in {@code dual}, so that both have a norm near 1.
 */
public record Scaling(List<Weights> rows, List<Weights> columns, double primal, double dual) {
    private static final int ROUNDS = 4;

    /** A congruence spoils the accuracy of an eigendecomposition's small values, so it is made only where units differ by this ratio. */
    private static final double UNEVEN = 1e3;

    public static Scaling of(Form form) {
        var norms = new Norms(form);
        var rows = new ArrayList<>(norms.rowCongruences);
        var columns = new ArrayList<>(norms.columnCongruences);
        // Terms in mixed units must be evened out before rows that couple them are measured.
        for (int j = 0; j < columns.size(); j++) {
            columns.set(j, norms.unitColumns(j, rows, true));
        }
        for (int round = 0; round < (rows.size() > 1 || !norms.isRigid(0) ? ROUNDS : 0); round++) {
            for (int i = 0; i < rows.size(); i++) {
                rows.set(i, norms.unitRows(i, columns));
            }
            for (int j = 0; j < columns.size(); j++) {
                columns.set(j, norms.unitColumns(j, rows, false));
            }
        }
        double reach = 0;
        double slope = 0;
        double curvature = 0;
        var barriers = new Barriers();
        var sizes = new ArrayList<Magnitude>();
        var slack = new ArrayList<double[]>();
        for (int i = 0; i < rows.size(); i++) {
            var term = form.terms().get(i);
            sizes.add(barriers.take(stretched(term.function(), 1, rows.get(i).map(e -> 1 / e))));
            var offset = rows.get(i).times(term.offset());
            if (term.function() instanceof Piecewise f && f.isIndicator()) {
                // A row that the origin meets with room to spare may hold a huge stand-in for ∞.
                var missed = Vectors.plus(term.offset(), 1, f.proxPoint(Vectors.times(-1, term.offset()), 1));
                reach = Math.hypot(reach, Vectors.norm(rows.get(i).times(missed)));
                slack.add(offset);
            } else {
                reach = Math.hypot(reach, Vectors.norm(offset));
            }
        }
        for (int j = 0; j < columns.size(); j++) {
            var part = form.parts().get(j);
            sizes.add(barriers.take(stretched(part.function(), 1, columns.get(j))));
            slope = Math.hypot(slope, Vectors.norm(columns.get(j).times(part.cost())));
        }
        for (var size : sizes) {
            reach = Math.hypot(reach, size.reach());
            slope = Math.hypot(slope, size.slope());
            curvature = Math.max(curvature, size.curvature());
        }
        var whole = barriers.completed(new Magnitude(reach, slope, curvature));
        reach = whole.reach();
        slope = whole.slope();
        double primal = reach > 0 ? reach : slope > 0 && curvature > 0 ? slope / curvature : typicalNorm(slack);
        double dual = Math.hypot(slope, curvature * primal);
        return new Scaling(rows, columns, primal, dual > 0 ? dual : 1);
    }

    /** The norm that some offsets would have if each that is not zero were their lower median; 1 if all are zero. */
    private static double typicalNorm(List<double[]> offsets) {
        var sizes = offsets.stream()
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .filter(size -> size > 0)
                .sorted()
                .toArray();
        return sizes.length == 0 ? 1 : sizes[(sizes.length - 1) / 2] * Math.sqrt(sizes.length);
    }

    /** The size of the objective that the data suggest. */
    public double objective() {
        return primal * dual;
    }

    /** x ↦ weight · f(stretch ∘ x). */
    public static ConvexFunction stretched(ConvexFunction f, double weight, Weights stretch) {
        return f instanceof Kernel kernel ? kernel.scaled(weight, stretch) : f.scaled(weight, stretch.at(0));
    }

    /** Squared norms of rows and columns. Those of a rigid term are measured once, since its scale is one number. */
    private static final class Norms {
        private final Form form;
        private final Map<List<Integer>, double[]> rigidColumns = new HashMap<>();

        /** For each part, the terms that use it, with its map in each. */
        private final List<Map<Integer, LinearMap>> uses;

        private final List<Weights> rowCongruences = new ArrayList<>();
        private final List<Weights> columnCongruences = new ArrayList<>();

        Norms(Form form) {
            this.form = form;
            var balance = form.functions().anyMatch(Norms::isCone) ? Equilibration.of(form) : null;
            int top = 0;
            for (var term : form.terms()) {
                rowCongruences.add(balance == null ? Weights.ONE : congruence(term.function(), balance.rows(), top));
                top += term.size();
            }
            int left = 0;
            for (var part : form.parts()) {
                columnCongruences.add(
                        balance == null ? Weights.ONE : congruence(part.function(), balance.columns(), left));
                left += part.size();
            }
            uses = Stream.<Map<Integer, LinearMap>>generate(LinkedHashMap::new)
                    .limit(form.parts().size())
                    .toList();
            for (int i = 0; i < form.terms().size(); i++) {
                for (var one : form.terms().get(i).map().coefficients()) {
                    uses.get(one.variable()).put(i, one.map());
                }
            }
        }

        private static boolean isCone(ConvexFunction f) {
            return f instanceof Spectral spectral
                    && spectral.isSemidefiniteBound()
                    && spectral.kernel() instanceof Piecewise box
                    && (box.lower().is(0) || box.upper().is(0));
        }

        /** The entries of ddᵀ for the congruence X ↦ DXD that evens out a semidefinite cone, which it leaves as it is. */
        private static Weights congruence(ConvexFunction f, double[] scales, int start) {
            var range = Arrays.stream(scales, start, start + (isCone(f) ? f.size() : 0))
                    .summaryStatistics();
            return range.getCount() > 0 && range.getMax() > UNEVEN * range.getMin()
                    ? Weights.of(Arrays.copyOfRange(scales, start, start + f.size()))
                    : Weights.ONE;
        }

        boolean isRigid(int i) {
            return i >= form.terms().size()
                    || !Form.isSeparable(form.terms().get(i).function());
        }

        private LinearMap map(int i, int j) {
            return Objects.requireNonNull(uses.get(j).get(i));
        }

        private double[] columnSquares(int i, int j, Weights scale) {
            if (!scale.isUniform()) {
                return map(i, j).gramDiagonal(scale.times(scale));
            }
            var plain =
                    rigidColumns.computeIfAbsent(List.of(i, j), key -> map(i, j).gramDiagonal(Weights.ONE));
            return Vectors.times(scale.at(0) * scale.at(0), plain);
        }

        Weights unitColumns(int j, List<Weights> rows, boolean rigidOnly) {
            var part = form.parts().get(j);
            var squares = new double[part.size()];
            for (int i : uses.get(j).keySet()) {
                if (isRigid(i) || !rigidOnly) {
                    Vectors.addTo(squares, 1, columnSquares(i, j, rows.get(i)));
                }
            }
            var congruence = columnCongruences.get(j);
            double typical =
                    inverseRoot(meanOfPositive(congruence.times(congruence).times(squares)));
            return Form.isSeparable(part.function())
                    ? Weights.of(squares).map(square -> square > 0 ? inverseRoot(square) : typical)
                    : congruence.map(d -> d * typical);
        }

        Weights unitRows(int i, List<Weights> columns) {
            var coefficients = form.terms().get(i).map().coefficients();
            if (isRigid(i)) {
                var squares = coefficients.stream()
                        .map(AffineMap.Coefficient::variable)
                        .map(j ->
                                columns.get(j).times(columns.get(j)).times(columnSquares(i, j, rowCongruences.get(i))))
                        .toArray(double[][]::new);
                double typical = inverseRoot(meanOfPositive(Vectors.join(squares)));
                return rowCongruences.get(i).map(d -> d * typical);
            }
            var squares = new double[form.terms().get(i).size()];
            for (var one : coefficients) {
                var scale = columns.get(one.variable());
                Vectors.addTo(squares, 1, one.map().rowSquares(scale.times(scale)));
            }
            // Rows of unit length would let a tall block outweigh the others.
            double excess = Math.max(1, (double) squares.length / form.dimension());
            return Weights.of(squares).map(square -> inverseRoot(square * excess));
        }

        private static double meanOfPositive(double[] squares) {
            return Arrays.stream(squares).filter(square -> square > 0).average().orElse(0);
        }

        private static double inverseRoot(double square) {
            return square > 0 ? 1 / Math.sqrt(square) : 1;
        }
    }
}
