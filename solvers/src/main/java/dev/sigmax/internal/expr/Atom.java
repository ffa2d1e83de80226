package dev.sigmax.internal.expr;

import dev.sigmax.internal.linalg.Vectors;
import java.util.List;

/**
 * A function of the language that is not linear, with what the rules of disciplined convex programming need to know.
 *
 * @param pattern how it is written, with "#" for the operands
 * @param body the convex function that it is, or that it is the negative of
 * @param sign that of its value, given the signs of its operands
 * @param slopes for each operand, the sign of the function's derivative over that operand's values
 * @param data what tells it from another function that is written alike
 */
public record Atom(Notation pattern, Body body, Bend bend, Sign sign, List<Sign> slopes, List<Object> data)
        implements Operation {
    /** How the function follows from its body f. */
    public enum Bend {
        /** f(x). */
        CONVEX,
        /** −f(x). */
        CONCAVE,
        /** −f(−x), as the least entry follows from the largest. */
        MIRRORED
    }

    /** The factor on the body's value: 1 if the function is convex, and −1 if it is concave. */
    public double outerSign() {
        return bend == Bend.CONVEX ? 1 : -1;
    }

    /** The factor on the body's arguments. */
    public double innerSign() {
        return bend == Bend.MIRRORED ? -1 : 1;
    }

    /** Its curvature as a function of its operands. */
    Convexity convexity() {
        return bend == Bend.CONVEX ? Convexity.CONVEX : Convexity.CONCAVE;
    }

    /** Its flat value, given those of its operands. */
    double[] value(List<double[]> arguments) {
        var value = body.value(
                arguments.stream().map(one -> Vectors.times(innerSign(), one)).toList());
        return Vectors.of(value.length, i -> outerSign() * value[i] + 0.0);
    }

    @Override
    public Notation write(List<Notation> operands) {
        return operands.stream()
                .reduce((first, second) -> first.join(",", ", ", second))
                .orElseThrow()
                .inside(pattern.latex(), pattern.text());
    }

    @Override
    public String outline() {
        return pattern.text();
    }

    @Override
    public Axes axes(List<Node> operands) {
        return body.isEntrywise() ? operands.stream().map(Node::axes).reduce(Axes.NONE, Axes::or) : Axes.NONE;
    }
}
