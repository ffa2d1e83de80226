package dev.sigmax.internal.compile;

import dev.sigmax.data.Matrix;
import dev.sigmax.internal.expr.Statement;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.problem.Problem;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * A compiled model.
 *
 * @param duals one for each of the user's constraints, in order
 */
public record Compiled(Statement statement, Problem problem, List<Dual> duals) {
    /** The terms that carry a constraint's multiplier, and how the sum of their subgradients is shown. */
    public record Dual(List<Integer> terms, Function<double[], Matrix> present) {}

    /** The named results at a point of the problem. */
    public Map<String, Matrix> values(double[][] x) {
        var values = new LinkedHashMap<String, Matrix>();
        for (int j = 0; j < x.length; j++) {
            var variable = problem.variables().get(j);
            if (!variable.isAuxiliary()) {
                values.put(variable.name(), variable.matrix(x[j]));
            }
        }
        return statement.presenter().apply(values);
    }

    /** The multiplier of each of the user's constraints, from those of the problem's terms. */
    public List<Matrix> multipliers(double[][] z) {
        return duals.stream()
                .map(dual -> {
                    var sum = new double[z[dual.terms().get(0)].length];
                    dual.terms().forEach(t -> Vectors.addTo(sum, Math.abs(statement.factor()), z[t]));
                    return dual.present().apply(sum);
                })
                .toList();
    }
}
