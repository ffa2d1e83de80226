package dev.sigmax.internal.formats.conic;

import dev.sigmax.base.Words;
import dev.sigmax.data.Storage;
import dev.sigmax.dsl.Affine;
import dev.sigmax.dsl.Constraint;
import dev.sigmax.dsl.Dsl;
import dev.sigmax.dsl.Program;
import dev.sigmax.dsl.Typesetting;
import dev.sigmax.internal.expr.Relation;
import dev.sigmax.internal.expr.Statement;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.maps.Entries;
import dev.sigmax.internal.problem.AffineMap;
import dev.sigmax.solve.Model;
import dev.sigmax.view.Formula;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;

/**
 * The model that a conic file states, built in time linear in its nonzeros. Its variables are the vector "x" of all
 * scalars, the matrices "X1", "X2" and so on, and the vector "means" if a power cone had to be split.
 */
final class ConicModel extends Model {
    private final List<Affine> variables = new ArrayList<>();
    private final List<Shape> shapes = new ArrayList<>();
    private final int[] starts;
    private final Program program;
    private final boolean maximize;
    private final String sizes;

    ConicModel(ConicData data) {
        var constraints = new ArrayList<Constraint>();
        if (data.scalars() > 0) {
            declare(Dsl.vector("x", data.scalars()), Shape.vector(data.scalars()));
        }
        for (int order : data.orders()) {
            var matrix = Dsl.symmetric("X" + (constraints.size() + 1), order);
            declare(matrix, Shape.symmetric(order));
            constraints.add(order == 1 ? matrix.ge(0) : matrix.psd());
        }
        int width = shapes.stream().mapToInt(Shape::size).sum();
        var standard = new StandardCones(data, width);
        if (standard.width() > width) {
            declare(Dsl.vector("means", standard.width() - width), Shape.vector(standard.width() - width));
        }
        starts = AffineMap.starts(shapes.stream().mapToInt(Shape::size).toArray());
        if (!standard.equalities.isEmpty()) {
            constraints.add(vector(standard.equalities).eq(0).named("the equalities"));
        }
        if (!standard.inequalities.isEmpty()) {
            constraints.add(vector(standard.inequalities).ge(0).named("the inequalities"));
        }
        if (!standard.bounds.isEmpty()) {
            constraints.add(vector(standard.bounds).ge(0).named("the bounds"));
        }
        for (int k = 0; k < standard.cones.size(); k++) {
            constraints.add(constraint(standard.cones.get(k)).named("cone " + (k + 1)));
        }
        maximize = data.maximize();
        var objective = vector(List.of(data.objective()));
        program = (maximize ? Dsl.maximize(objective) : Dsl.minimize(objective)).subjectTo(constraints);
        sizes = String.join(
                ", ",
                Words.count(width, "variable"),
                Words.count(standard.equalities.size(), "equation"),
                Words.count(standard.inequalities.size() + standard.bounds.size(), "inequality"),
                Words.count(standard.cones.size() + data.orders().size(), "cone"));
    }

    private void declare(Affine variable, Shape shape) {
        variables.add(variable);
        shapes.add(shape);
    }

    private Constraint constraint(Membership cone) {
        var rows = cone.rows();
        return switch (cone.kind()) {
            case SEMIDEFINITE -> expression(rows, cone.shape()).psd();
            case QUADRATIC -> vector(rows).within(Relation.Cone.SECOND_ORDER, "Q");
            case EXPONENTIAL ->
                vector(List.of(rows.get(2), rows.get(1), rows.get(0))).within(Relation.Cone.EXPONENTIAL, "EXP");
            case POWER -> {
                double first = cone.weights().get(0);
                yield vector(rows)
                        .within(
                                new Relation.PowerCone(
                                        first / (first + cone.weights().get(1))),
                                "POW");
            }
            default -> throw new IllegalStateException(cone.kind() + " is not a standard cone");
        };
    }

    private Affine vector(List<Row> rows) {
        return expression(rows, Shape.vector(rows.size()));
    }

    /** One map for each variable that the rows hold. Rows of constants get a zero map of the first. */
    private Affine expression(List<Row> rows, Shape shape) {
        var maps = new TreeMap<Integer, Sparse.Builder>();
        var offset = new Sparse.Builder(shape.rows(), shape.columns());
        for (int r = 0; r < rows.size(); r++) {
            var row = rows.get(r);
            int i = shape.row(r);
            int j = shape.column(r);
            offset.add(i, j, row.constant());
            if (shape.symmetric() && i != j) {
                offset.add(j, i, row.constant());
            }
            for (int k = 0; k < row.count(); k++) {
                int found = Arrays.binarySearch(starts, row.columns()[k]);
                int v = found >= 0 ? found : -found - 2;
                var own = shapes.get(v);
                int place = row.columns()[k] - starts[v];
                double unit = shape.weight(i, j) / own.weight(own.row(place), own.column(place));
                maps.computeIfAbsent(v, unused -> new Sparse.Builder(rows.size(), own.size()))
                        .add(r, place, unit * row.values()[k]);
            }
        }
        if (maps.isEmpty()) {
            maps.put(0, new Sparse.Builder(rows.size(), shapes.get(0).size()));
        }
        var linear = maps.entrySet().stream()
                .map(one -> variables
                        .get(one.getKey())
                        .mapped(Entries.map(one.getValue().build()), shape, "A#"))
                .reduce(Affine::plus)
                .orElseThrow();
        var constants = offset.build();
        return constants.count() == 0 ? linear : linear.plus(Storage.matrix(constants));
    }

    @Override
    public Statement statement() {
        return program.statement();
    }

    @Override
    public Formula formula() {
        return Typesetting.problem(
                maximize ? "maximize" : "minimize",
                new Formula("c^{\\mathsf T} x + c_0", "cᵀx + c₀", sizes),
                List.of(new Formula("Ax + b \\in K", "Ax + b ∈ K", "")));
    }
}
