package dev.sigmax.internal.compile;

import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.Entries;
import dev.sigmax.internal.problem.Candidate;
import dev.sigmax.internal.problem.ConicProgram;
import dev.sigmax.internal.problem.Form;
import dev.sigmax.internal.problem.Term;
import java.util.ArrayList;
import java.util.Arrays;

/**
 * Writes a form as a conic program. The program's first variables are the form's own, laid end to end. Each row of the
 * program is a known combination T of the functions' arguments, so the terms' multipliers come back through Tᵀ.
 */
public final class Conification {
    private final Form form;
    private final ConicProgram program;

    /** T, and the objective's own weights on the arguments. The terms' arguments come first, and then the parts. */
    private final Sparse rowsOfArguments;

    private final double[] costOfArguments;

    /** Whether every function of a form has a conic form. */
    public static boolean accepts(Form form) {
        return form.terms().stream().allMatch(term -> ConicForms.exists(term.function()))
                && form.parts().stream()
                        .allMatch(part -> ConicForms.exists(
                                part.proximity() == null
                                        ? part.function()
                                        : part.proximity().plain()));
    }

    public Conification(Form form) {
        this.form = form;
        int terms = form.rowCount();
        int arguments = Math.addExact(terms, form.dimension());
        var offsets = Vectors.join(form.terms().stream().map(Term::offset).toArray(double[][]::new));
        var maps = argumentMaps();
        var builder = new ConicBuilder(arguments);
        var objective = objective(builder);
        // The parts and the new variables are the program's variables, in the order of their symbols.
        int variables = builder.symbols() - terms;
        var rows = builder.rows();
        var ofArguments = new Sparse.Builder(rows.size(), terms);
        var ofVariables = new Sparse.Builder(rows.size(), variables);
        var b = new double[rows.size()];
        for (int i = 0; i < b.length; i++) {
            var row = rows.get(i);
            b[i] = row.constant();
            for (int k = 0; k < row.symbols().length; k++) {
                int symbol = row.symbols()[k];
                (symbol < terms ? ofArguments : ofVariables)
                        .add(i, symbol < terms ? symbol : symbol - terms, -row.weights()[k]);
            }
        }
        rowsOfArguments = ofArguments.build();
        Entries.place(rowsOfArguments.times(maps), 0, 0, ofVariables);
        var weights = new double[builder.symbols()];
        for (int k = 0; k < objective.symbols().length; k++) {
            weights[objective.symbols()[k]] += objective.weights()[k];
        }
        costOfArguments = Arrays.copyOf(weights, terms);
        var c = Vectors.addTo(
                Arrays.copyOfRange(weights, terms, weights.length),
                1,
                Arrays.copyOf(maps.transposeTimes(costOfArguments), variables));
        var costs = form.parts().stream()
                .map(part -> part.proximity() == null
                        ? part.cost()
                        : part.proximity().cost())
                .toArray(double[][]::new);
        program = new ConicProgram(
                ofVariables.build(),
                Vectors.addTo(b, 1, rowsOfArguments.times(offsets)),
                Vectors.addTo(c, 1, Arrays.copyOf(Vectors.join(costs), variables)),
                form.baseConstant() + objective.constant() - Vectors.dot(costOfArguments, offsets),
                builder.compliance(),
                builder.cones());
    }

    private Sparse argumentMaps() {
        var starts = form.starts();
        var entries = new Sparse.Builder(form.rowCount(), form.dimension());
        int top = 0;
        for (var term : form.terms()) {
            for (var one : term.map().coefficients()) {
                Entries.place(Entries.of(one.map()), top, starts[one.variable()], entries);
            }
            top += term.size();
        }
        return entries.build();
    }

    /** Adds every function's rows, and returns the objective. */
    private Row objective(ConicBuilder builder) {
        var forms = new ConicForms(builder);
        var values = new ArrayList<Row>();
        int next = 0;
        for (var term : form.terms()) {
            int first = next;
            values.add(forms.value(term.function(), k -> Row.symbol(first + k)));
            next += term.size();
        }
        for (var part : form.parts()) {
            int first = next;
            var square = part.proximity();
            values.add(forms.value(square == null ? part.function() : square.plain(), k -> Row.symbol(first + k)));
            for (int k = 0; square != null && k < part.size(); k++) {
                builder.square(Row.symbol(first + k).plus(-square.centre()[k]), square.curvature());
            }
            next += part.size();
        }
        return Row.sum(values);
    }

    public ConicProgram result() {
        return program;
    }

    /** A point of the program, in the form's coordinates. */
    public Candidate backward(ConicProgram.Point point) {
        var z = Vectors.addTo(rowsOfArguments.transposeTimes(point.z()), 1, costOfArguments);
        return new Candidate(
                Vectors.cut(Arrays.copyOf(point.x(), form.dimension()), form.sizes()),
                Vectors.cut(z, form.terms().stream().mapToInt(Term::size).toArray()));
    }
}
