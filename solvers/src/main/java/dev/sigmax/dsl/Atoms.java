package dev.sigmax.dsl;

import dev.sigmax.internal.expr.Atom;
import dev.sigmax.internal.expr.Body;
import dev.sigmax.internal.expr.Node;
import dev.sigmax.internal.expr.Notation;
import dev.sigmax.internal.expr.Sign;
import dev.sigmax.internal.functions.ConvexFunction;
import dev.sigmax.internal.linalg.Field;
import dev.sigmax.internal.linalg.Shape;
import java.util.List;
import java.util.function.Function;

/** Makes the nodes of the language's functions, each with its place in the rules of disciplined convex programming. */
final class Atoms {
    /** The slopes of a function that rises, falls, or does neither throughout. */
    static final Sign RISING = Sign.NONNEGATIVE;

    static final Sign FALLING = Sign.NONPOSITIVE;
    static final Sign NEITHER = Sign.UNKNOWN;

    private Atoms() {}

    /** The slope of a function that grows with the size of each entry: it has the sign of its operand. */
    static Sign bySize(Expression x) {
        return x.node.sign().isNonnegative() ? RISING : x.node.sign();
    }

    /** The operand of a function of real numbers, with all entries listed. */
    static Node real(Notation pattern, Expression x) {
        return x.requireReal(pattern.text().replace("#", "·")).node.general();
    }

    /** A function of one or two operands. It has their shape if it goes entry by entry, and is otherwise one number. */
    static Convex of(Notation pattern, Body body, Atom.Bend bend, Sign sign, List<Sign> slopes, Node... operands) {
        var shape = body.isEntrywise() ? operands[0].shape().over(Field.REAL) : Shape.vector(1);
        return new Convex(new Node(new Atom(pattern, body, bend, sign, slopes, List.of()), shape, List.of(operands)));
    }

    /** A convex function with a prox, written as the patterns with "#" for its operand. */
    static Convex whole(
            Body.Kind kind, String latex, String text, Node x, Sign slope, Function<Shape, ConvexFunction> function) {
        var sign = kind == Body.Kind.NORM || kind == Body.Kind.SQUARE ? Sign.NONNEGATIVE : Sign.UNKNOWN;
        var body = new Body.Whole(kind, () -> function.apply(x.shape()));
        return of(new Notation(latex, text, false), body, Atom.Bend.CONVEX, sign, List.of(slope), x);
    }

    /** The same function, with numbers that its formula shows only in part. */
    static Convex holding(Convex function, Object... data) {
        var node = function.node;
        var atom = (Atom) node.operation();
        return new Convex(new Node(
                new Atom(atom.pattern(), atom.body(), atom.bend(), atom.sign(), atom.slopes(), List.of(data)),
                node.shape(),
                node.operands()));
    }

    /** The same function, written as a call with these arguments. */
    static Convex spelled(Expression function, String name, Expression x, Notation... more) {
        return new Convex(function.node.spelled(() -> {
            var arguments = x.node.notation();
            for (var one : more) {
                arguments = arguments.join(",", ", ", one);
            }
            var call = Notation.call(name);
            return arguments.inside(call.latex(), call.text());
        }));
    }
}
