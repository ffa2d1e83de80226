package dev.sigmax.internal.expr;

import dev.sigmax.internal.functions.Exponential;
import dev.sigmax.internal.functions.NegativeLog;
import dev.sigmax.internal.functions.Power;
import java.util.Locale;

/** Says why the rules of disciplined convex programming do not show an expression to be convex, or concave. */
public final class Fault {
    private Fault() {}

    /**
     * The innermost part that breaks the rules, with its curvature and sign, and the way out.
     *
     * @param advice what to say where a function only enters with the wrong sign
     */
    public static String of(Node expression, String advice) {
        var node = expression;
        // The part must be convex once it is multiplied by a number of this sign.
        var wanted = Sign.NONNEGATIVE;
        while (true) {
            if (node.operation() instanceof Atom atom && node.convexity() != Convexity.UNKNOWN) {
                return node + ", which is " + description(node) + ", enters with "
                        + (wanted == Sign.UNKNOWN ? "weights of both signs" : "the wrong sign") + ": " + advice
                        + rewriting(atom, node.operands().get(0)) + ".";
            }
            var own = node.operation() instanceof Atom atom ? Sign.of(atom.outerSign()) : wanted;
            int k = 0;
            while (node.operands()
                    .get(k)
                    .convexity()
                    .times(own.times(slope(node, k)))
                    .isConvex()) {
                k++;
            }
            var operand = node.operands().get(k);
            if (node.operation() instanceof Atom atom && operand.convexity() != Convexity.UNKNOWN) {
                return composition(node, atom, k);
            }
            wanted = own.times(slope(node, k));
            node = operand;
        }
    }

    private static Sign slope(Node node, int k) {
        return node.operation() instanceof Atom atom ? atom.slopes().get(k) : ((Linear) node.operation()).sign(k);
    }

    private static String composition(Node node, Atom atom, int k) {
        var operand = node.operands().get(k);
        var slope = atom.slopes().get(k);
        String rule = slope == Sign.UNKNOWN
                ? "not monotone there, so its argument must be affine"
                : (slope == Sign.NONNEGATIVE ? "increasing" : "decreasing") + ", so its argument must be "
                        + word(atom.convexity().times(slope));
        return node + " breaks the rules of composition: the outer function is " + word(atom.convexity()) + " and "
                + rule + ", but " + operand + " is " + description(operand) + rewriting(atom, operand) + ".";
    }

    private static String word(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }

    private static String description(Node node) {
        return word(node.convexity()) + " and " + (node.sign() == Sign.UNKNOWN ? "of either sign" : word(node.sign()));
    }

    /** The function of the language that a composition is usually meant to be. */
    private static String rewriting(Atom outer, Node operand) {
        var inner = operand.outermost().stream()
                .filter(node -> node.operation() instanceof Atom)
                .map(node -> ((Atom) node.operation()).body())
                .toList();
        if (inner.isEmpty() || !(outer.body() instanceof Body.EachEntry each)) {
            return "";
        }
        if (each.f().equals(new Power(0.5, false)) && inner.stream().allMatch(Fault::isSquare)) {
            return ". The root of a sum of squares is l2Norm, and that of quadForm(x, P) is l2Norm(Lᵀx) with L = cholesky(P)";
        }
        if (each.f() instanceof NegativeLog && inner.stream().allMatch(new Body.EachEntry(new Exponential())::equals)) {
            return ". The logarithm of a sum of exponentials is logSumExp, and log(1 + exp(x)) is logistic(x)";
        }
        return each.f().equals(Power.SQUARE) && operand.convexity() == Convexity.CONVEX
                ? ". To penalize only an excess, square its positivePart"
                : "";
    }

    private static boolean isSquare(Body body) {
        return body.equals(new Body.EachEntry(Power.SQUARE))
                || (body instanceof Body.Whole whole && whole.kind() == Body.Kind.SQUARE);
    }
}
