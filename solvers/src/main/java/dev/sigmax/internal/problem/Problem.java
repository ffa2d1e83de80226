package dev.sigmax.internal.problem;

import dev.sigmax.internal.functions.Piecewise;
import dev.sigmax.internal.linalg.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** A problem as the user stated it: minimize constant + Σ ⟨costⱼ, xⱼ⟩ + the sum of the terms. */
public record Problem(
        List<Variable> variables, double[][] cost, double constant, List<Term> terms, List<Definition> definitions) {
    /** What an auxiliary variable stands for: a function of an affine map of the variables before it. */
    public record Definition(int variable, UnaryOperator<double[]> function, AffineMap map) {}

    /** The same point, with each auxiliary variable equal to the user's expression that it stands for. */
    public double[][] completed(double[][] x) {
        return completed(x, 0);
    }

    /** The same with each raised by this share of its size and its argument's, which puts it inside its epigraph. */
    public double[][] completed(double[][] x, double margin) {
        var point = x.clone();
        for (var definition : definitions) {
            var argument = definition.map().at(point);
            var value = definition.function().apply(argument);
            double size = Vectors.largest(argument);
            point[definition.variable()] = margin == 0
                    ? value
                    : Vectors.of(value.length, i -> value[i] + margin * (Math.abs(value[i]) + size));
        }
        return point;
    }

    /** The same terms as a form, in which no variable has a function of its own. */
    public Form asStated() {
        var parts = new ArrayList<Form.Part>();
        for (int j = 0; j < cost.length; j++) {
            parts.add(new Form.Part(Piecewise.zero(cost[j].length), cost[j], variables.get(j)::entry, null));
        }
        return new Form(parts, terms, constant);
    }

    public Problem withTerms(List<Term> others) {
        return new Problem(variables, cost, constant, others, definitions);
    }

    /** The question whether it is feasible: every function replaced by the indicator of its domain. */
    public Problem domains() {
        var domains = terms.stream()
                .map(term -> term.withFunction(term.function().domain()))
                .filter(term -> !Form.isZero(term.function()))
                .toList();
        return new Problem(variables, Vectors.times(0, cost), 0, domains, definitions);
    }
}
