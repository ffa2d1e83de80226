package dev.sigmax.internal.problem;

import dev.sigmax.data.Matrix;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A compiled model: the problem, and how to put its answer in the user's terms.
 *
 * @param factor the user's objective over the problem's; negative for a maximization
 * @param values the named results, from the problem's variables
 * @param duals one for each of the user's constraints, in order
 */
public record Statement(
        Problem problem,
        double factor,
        Function<double[][], Map<String, Matrix>> values,
        List<Dual> duals,
        List<String> warnings) {
    /** A constraint, the term that it became, and how that term's subgradient is shown. */
    public record Dual(Object constraint, int term, Function<double[], Matrix> present) {}

    public Statement withRepairs(Repairs repairs) {
        return new Statement(problem.withRepairs(repairs), factor, values, duals, warnings);
    }

    public Statement times(double scale) {
        return new Statement(problem, factor * scale, values, duals, warnings);
    }

    /** Derives the results to show from those of the variables. */
    public Statement presenting(UnaryOperator<Map<String, Matrix>> derive) {
        return new Statement(problem, factor, values.andThen(derive), duals, warnings);
    }

    public Statement warning(List<String> more) {
        return new Statement(
                problem,
                factor,
                values,
                duals,
                Stream.concat(warnings.stream(), more.stream()).toList());
    }
}
