package dev.sigmax.dsl;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.data.Checks;
import dev.sigmax.data.Labels;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.compile.ModelCompiler;
import dev.sigmax.internal.expr.Atom;
import dev.sigmax.internal.expr.Body;
import dev.sigmax.internal.expr.Node;
import dev.sigmax.internal.expr.Operation;
import dev.sigmax.internal.expr.Statement;
import dev.sigmax.internal.functions.ConvexFunction;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Vectors;
import java.util.List;
import java.util.function.Function;

/**
 * One function of the language and the matrix at which a direct call takes it.
 *
 * @param sign the function's argument is sign · X − offset, with a sign of ±1
 */
record Applied(
        ConvexFunction function,
        String name,
        boolean homogeneous,
        Shape shape,
        double sign,
        double[] offset,
        Matrix at) {
    static Applied function(Function<Affine, Convex> rule, Matrix a) {
        var convex = Convex.scalar(written(rule, a), "a prox");
        convex.requireConvex(() -> "The function " + convex, "give it a positive factor");
        var leaves = convex.node.outermost();
        if (leaves.size() != 1 || !(leaves.get(0).operation() instanceof Atom atom)) {
            throw indirect(convex.toString());
        }
        if (convex.node.convexity().isAffine()) {
            throw new SigmaxException("The function " + convex + " is zero: give it a positive factor.");
        }
        var shape = leaves.get(0).operands().get(0).shape();
        return of(
                new Statement(convex.node, List.of(), 1),
                convex.toString(),
                atom.body() instanceof Body.Whole whole
                        && (whole.kind() == Body.Kind.NORM || whole.kind() == Body.Kind.SUBLINEAR),
                shape,
                a);
    }

    static Applied set(Function<Affine, Constraint> rule, Matrix a) {
        var relation = written(rule, a).relation();
        var shape = relation.argument().outermost().stream()
                .filter(node -> node.operation() instanceof Atom)
                .map(atom -> atom.operands().get(0))
                .findFirst()
                .orElse(relation.argument())
                .shape();
        var nothing = new Node(new Operation.Fill(0), Shape.vector(1), List.of());
        return of(new Statement(nothing, List.of(relation), 1), relation.toString(), false, shape, a);
    }

    /** Gives the rule a general variable if it takes one, so that directions need not be symmetric. */
    private static <T> T written(Function<Affine, T> rule, Matrix a) {
        Checks.finite(a, "The matrix");
        try {
            return rule.apply(
                    Dsl.variable("X", Shape.general(a.rows(), a.columns()).over(Storage.field(a))));
        } catch (SigmaxException refusal) {
            if (a.rows() != a.columns()) {
                throw refusal;
            }
            var result = rule.apply(Dsl.variable("X", Shape.symmetric(a.rows()).over(Storage.field(a))));
            Checks.symmetric(a, "The matrix");
            return result;
        }
    }

    /** The statement must compile to one function of ±X, less a constant, in the given layout. */
    private static Applied of(Statement statement, String name, boolean homogeneous, Shape shape, Matrix a) {
        var problem = ModelCompiler.compile(statement).problem();
        if (problem.terms().size() == 1
                && problem.constant() == 0
                && Vectors.largest(problem.cost()[0]) == 0
                && shape.rows() == a.rows()
                && shape.columns() == a.columns()) {
            var term = problem.terms().get(0);
            var probe = Vectors.random(shape.size(), 1);
            for (double sign : new double[] {1, -1}) {
                if (term.involvesOnly(0)
                        && term.size() == probe.length
                        && problem.cost()[0].length == probe.length
                        && Vectors.distance(term.map().soleMap().apply(probe), Vectors.times(sign, probe)) == 0) {
                    return new Applied(
                            term.function(),
                            name,
                            homogeneous && Vectors.largest(term.offset()) == 0,
                            shape,
                            sign,
                            term.offset(),
                            a);
                }
            }
        }
        throw indirect(name);
    }

    private static SigmaxException indirect(String name) {
        return new SigmaxException("There is no direct formula for " + name
                + ": give one function or constraint of X itself, or state the problem with minimize.");
    }

    /** The function's argument at the matrix. */
    double[] argument() {
        return Vectors.mix(sign, Storage.flat(shape, at), -1, offset);
    }

    /** A direction in the function's own coordinates. */
    double[] flat(Matrix direction) {
        Checks.sameShape(Checks.finite(direction, "The direction"), "The direction", at, "the matrix");
        var aligned = Labels.align(direction, at, "The direction");
        var checked = shape.symmetric() ? Checks.symmetric(aligned, "The direction") : aligned;
        return Vectors.times(sign, Storage.flat(shape, checked));
    }

    /** The direction with these coordinates, under the matrix's labels. */
    Matrix matrix(double[] flat) {
        return Storage.matrix(shape, Vectors.of(flat.length, k -> sign * flat[k] + 0.0))
                .withLabels(at.rowLabels(), at.columnLabels());
    }
}
