package dev.sigmax.internal.formats.conic;

import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.formats.conic.Echelon.Outcome;
import dev.sigmax.internal.formats.conic.Membership.Kind;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Sparse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Rewrites a conic program as SDPA's, with the same optimum. Solvers of that format need an interior and independent
 * matrices, so equalities are eliminated instead of being written as two inequalities, and so are spare variables.
 */
final class MatrixInequalities {
    /** A long norm is cut into blocks with this many of its entries, since a solver treats each block as dense. */
    private static final int ARROW_ENTRIES = 16;

    private final List<Row> equalities = new ArrayList<>();
    private final List<Row> inequalities = new ArrayList<>();
    private final List<Membership> blocks = new ArrayList<>();
    private Row objective;
    private int width;

    private MatrixInequalities(ConicData data) {
        objective = data.objective();
        width = data.scalars();
        for (var cone : data.cones()) {
            var rows = cone.rows();
            switch (cone.kind()) {
                case ZERO -> equalities.addAll(rows);
                case NONNEGATIVE -> inequalities.addAll(rows);
                case SEMIDEFINITE -> blocks.add(cone);
                case QUADRATIC -> arrows(rows.get(0), rows.get(0), rows.subList(1, rows.size()));
                case ROTATED -> arrows(rows.get(0), rows.get(1).times(2), rows.subList(2, rows.size()));
                default -> throw new IllegalArgumentException(cone.kind() + " has no semidefinite form");
            }
        }
    }

    /** The program, whose variables must all be scalars. The format always minimizes, so a maximization gives its dual. */
    static Sdpa of(ConicData data) {
        var program = new MatrixInequalities(data.maximize() ? Duality.dual(data) : data);
        program.eliminateEqualities();
        program.carryConstant();
        return program.assemble(program.independentVariables());
    }

    /** ‖x‖² ≤ uv, as blocks [sₖ, xₖᵀ; xₖ, vI] ⪰ 0 for pieces xₖ of x and shares sₖ that add up to u. */
    private void arrows(Row u, Row v, List<Row> x) {
        int shares = Math.max(0, x.size() - 1) / ARROW_ENTRIES;
        var columns = IntStream.range(width, width + shares).toArray();
        var ones = new double[shares];
        Arrays.fill(ones, 1);
        width += shares;
        for (int k = 0; k < shares; k++) {
            arrow(Row.variable(columns[k]), v, x.subList(k * ARROW_ENTRIES, (k + 1) * ARROW_ENTRIES));
        }
        arrow(u.plus(-1, new Row(columns, ones, 0)), v, x.subList(shares * ARROW_ENTRIES, x.size()));
    }

    private void arrow(Row corner, Row diagonal, List<Row> border) {
        if (border.isEmpty()) {
            inequalities.addAll(List.of(corner, diagonal));
            return;
        }
        var shape = Shape.symmetric(border.size() + 1);
        var rows = new ArrayList<>(Collections.nCopies(shape.size(), Row.ZERO));
        rows.set(0, corner);
        for (int k = 1; k <= border.size(); k++) {
            rows.set(shape.index(0, k), border.get(k - 1));
            rows.set(shape.index(k, k), diagonal);
        }
        blocks.add(new Membership(Kind.SEMIDEFINITE, rows));
    }

    private Stream<Row> coneRows() {
        return Stream.concat(blocks.stream().flatMap(block -> block.rows().stream()), inequalities.stream());
    }

    private void eliminateEqualities() {
        var echelon = new Echelon(Stream.concat(equalities.stream(), coneRows()).toList(), width);
        equalities.sort(Comparator.comparingInt(Row::count));
        for (var equality : equalities) {
            if (echelon.add(equality) == Outcome.CONTRADICTORY) {
                inequalities.add(Row.number(-1));
            }
        }
        objective = echelon.substituted(objective);
        blocks.replaceAll(block -> new Membership(
                block.kind(), block.rows().stream().map(echelon::substituted).toList()));
        inequalities.replaceAll(echelon::substituted);
        // An inequality such as 0 ≥ 0 says nothing, and would leave no interior.
        inequalities.removeIf(row -> row.count() == 0 && row.constant() >= 0);
    }

    /** The format has no constant and needs a variable, so a new one w ≥ constant stands for it. */
    private void carryConstant() {
        if (objective.constant() != 0 || coneRows().allMatch(row -> row.count() == 0)) {
            var excess = Row.variable(width++).plus(-1, Row.number(objective.constant()));
            inequalities.add(excess);
            objective = objective.plus(1, excess);
        }
    }

    /** Variables whose matrices are independent. The others are set to zero, which changes no constraint's range. */
    private List<Integer> independentVariables() {
        var rows = coneRows().toList();
        var columns = Row.all(Row.matrix(rows, width).transposed(), objective.coefficients(width));
        var echelon = new Echelon(columns, rows.size());
        var kept = new ArrayList<Integer>();
        boolean unbounded = false;
        for (int j = 0; j < width; j++) {
            var outcome = echelon.add(columns.get(j));
            if (outcome == Outcome.INDEPENDENT) {
                kept.add(j);
            }
            unbounded |= outcome == Outcome.CONTRADICTORY;
        }
        if (unbounded) {
            // The objective falls along a line that no constraint sees, and a new variable keeps that so.
            kept.add(width);
            inequalities.add(Row.variable(width));
            objective = objective.plus(-1, Row.variable(width++));
        }
        return kept;
    }

    private Sdpa assemble(List<Integer> kept) {
        var sizes = IntStream.concat(
                        blocks.stream().mapToInt(block -> block.shape().rows()),
                        IntStream.of(-inequalities.size()).filter(size -> size != 0))
                .toArray();
        int order = Arrays.stream(sizes).map(Math::abs).sum();
        var matrices = Stream.generate(() -> new Sparse.Builder(order, order))
                .limit(kept.size() + 1L)
                .toList();
        // F₀ comes first, so 0 marks a variable that was left out.
        var matrixOf = new int[width];
        for (int k = 0; k < kept.size(); k++) {
            matrixOf[kept.get(k)] = k + 1;
        }
        int start = 0;
        for (var block : blocks) {
            var shape = block.shape();
            for (int r = 0; r < shape.size(); r++) {
                place(block.rows().get(r), start + shape.row(r), start + shape.column(r), matrixOf, matrices);
            }
            start += shape.rows();
        }
        for (var row : inequalities) {
            place(row, start, start, matrixOf, matrices);
            start++;
        }
        var cost = objective.coefficients(width);
        return new Sdpa(
                Matrix.column(kept.stream().mapToDouble(j -> cost[j]).toArray()),
                sizes,
                matrices.stream().map(f -> Storage.matrix(f.build())).toList(),
                "");
    }

    private static void place(Row row, int i, int j, int[] matrixOf, List<Sparse.Builder> matrices) {
        Sdpa.addSymmetric(matrices.get(0), i, j, -row.constant());
        for (int k = 0; k < row.count(); k++) {
            if (matrixOf[row.columns()[k]] > 0) {
                Sdpa.addSymmetric(matrices.get(matrixOf[row.columns()[k]]), i, j, row.values()[k]);
            }
        }
    }
}
