package dev.sigmax.internal.formats.conic;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.internal.compile.Conification;
import dev.sigmax.internal.compile.Merging;
import dev.sigmax.internal.compile.ModelCompiler;
import dev.sigmax.internal.cones.Cone;
import dev.sigmax.internal.cones.ExponentialCone;
import dev.sigmax.internal.cones.Orthant;
import dev.sigmax.internal.cones.PowerCone;
import dev.sigmax.internal.cones.SecondOrderCone;
import dev.sigmax.internal.expr.Statement;
import dev.sigmax.internal.formats.conic.Membership.Kind;
import dev.sigmax.internal.problem.ConicProgram;
import dev.sigmax.internal.problem.Footprint;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** States a model as a file holds it: with a linear objective in the user's own sense and units, over scalars. */
final class Export {
    private Export() {}

    /** The conic program with the model's optimum. The path is for messages. */
    static ConicData of(Statement statement, Path path) {
        var merging = new Merging(ModelCompiler.compile(statement).problem());
        var form = merging.result();
        if (!form.isConvex()) {
            throw refusal(path, "a limit on the rank is not convex, so no cone holds it: write the model without it");
        }
        if (!Conification.accepts(form)) {
            throw refusal(
                    path,
                    "it has a function, such as the entropy, that Sigmax cannot state with the format's cones: "
                            + "solve it here, or write a model without that function");
        }
        Footprint.require(form);
        var program = new Conification(form).result();
        var slacks = Row.all(program.a().withValues(k -> -program.a().value(k)), program.b());
        var cones = new ArrayList<Membership>();
        var equalities = IntStream.range(0, program.compliance().length).filter(program::isEquality);
        cones.add(new Membership(Kind.ZERO, equalities.mapToObj(slacks::get).toList()));
        if (merging.contradiction() != null) {
            // Merging has replaced bounds that cross by ones that do not.
            cones.add(new Membership(Kind.NONNEGATIVE, List.of(Row.number(-1))));
        }
        var starts = program.starts();
        for (int k = 0; k < program.cones().size(); k++) {
            cones.add(membership(program.cones().get(k), slacks.subList(starts[k], starts[k + 1])));
        }
        cones.removeIf(cone -> cone.rows().isEmpty());
        int width = program.c().length;
        var objective = Row.dense(program.c(), program.constant());
        var squared = squared(program, slacks);
        if (!squared.isEmpty()) {
            // A new variable t stands for half the sum of the squares, by 2 · t · 1 ≥ ‖r‖².
            squared.addAll(0, List.of(Row.variable(width++), Row.number(1)));
            cones.add(new Membership(Kind.ROTATED, squared));
            objective = objective.plus(1, squared.get(0));
        }
        return new ConicData(statement.factor() < 0, objective.times(statement.factor()), width, List.of(), cones);
    }

    /** The rows r for which the objective has ‖r‖²/2. */
    private static List<Row> squared(ConicProgram program, List<Row> slacks) {
        var rows = new ArrayList<Row>();
        for (int i = 0; i < program.compliance().length; i++) {
            if (!program.isEquality(i)) {
                rows.add(slacks.get(i).times(1 / Math.sqrt(program.compliance()[i])));
            }
        }
        return rows;
    }

    private static Membership membership(Cone cone, List<Row> rows) {
        if (cone instanceof Orthant || cone instanceof SecondOrderCone) {
            return new Membership(cone instanceof Orthant ? Kind.NONNEGATIVE : Kind.QUADRATIC, rows);
        }
        if (cone instanceof ExponentialCone) {
            return new Membership(Kind.EXPONENTIAL, List.of(rows.get(2), rows.get(1), rows.get(0)));
        }
        if (cone instanceof PowerCone power) {
            return new Membership(Kind.POWER, rows, List.of(power.alpha(), 1 - power.alpha()));
        }
        var shape = new Membership(Kind.SEMIDEFINITE, rows).shape();
        return new Membership(
                Kind.SEMIDEFINITE,
                IntStream.range(0, rows.size())
                        .mapToObj(r -> rows.get(r).dividedBy(shape.weight(shape.row(r), shape.column(r))))
                        .toList());
    }

    static SigmaxException refusal(Path path, String why) {
        return new SigmaxException("Cannot write the model to " + path + ": " + why + ".");
    }
}
