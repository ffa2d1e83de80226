package dev.sigmax.internal.compile.factor;

import dev.sigmax.internal.expr.Node;
import dev.sigmax.internal.expr.Statement;
import dev.sigmax.internal.problem.FactoredProblem;
import dev.sigmax.internal.problem.Term;
import dev.sigmax.internal.problem.Variable;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * A model written over one semidefinite matrix that is never formed. Its blocks are the model's variables; or, if the
 * problem is the model's dual, the multipliers of its constraints.
 */
public final class Factoring {
    /** What the problem, the method and the scorer keep on the heap for each coefficient. */
    private static final double BYTES_PER_ENTRY = 300;

    private final List<Variable> variables;
    private final List<Block> blocks;
    private final Stacking stacking;

    private Factoring(List<Variable> variables, List<Block> blocks, Stacking stacking) {
        this.variables = variables;
        this.blocks = blocks;
        this.stacking = stacking;
    }

    /**
     * Reads a model, in time linear in the coefficients that it uses.
     *
     * @param mostEntries how many coefficients are too many, for a matrix of a given order
     * @throws Unsuited if the model is of another kind
     */
    public static Factoring of(Statement statement, IntToDoubleFunction mostEntries) {
        var nodes = Node.reachedFrom(statement.roots());
        var variables = Statement.variables(nodes);
        var ofVariables = MatrixVariables.blocks(statement, nodes);
        var blocks = ofVariables.isEmpty() ? MatrixInequalities.blocks(statement) : ofVariables;
        if (blocks.isEmpty()) {
            throw new Unsuited("it needs every variable to be a semidefinite matrix or to stand under a nuclear norm,"
                    + " or else a linear objective under matrix inequalities alone");
        }
        int order = blocks.get(blocks.size() - 1).end();
        var budget = new Budget(
                Math.min(mostEntries.applyAsDouble(order), Runtime.getRuntime().maxMemory() / BYTES_PER_ENTRY));
        budget.require(order);
        return new Factoring(
                variables,
                blocks,
                ofVariables.isEmpty()
                        ? MatrixInequalities.read(statement, variables, blocks, budget)
                        : MatrixVariables.read(statement, blocks, budget));
    }

    public FactoredProblem problem() {
        return stacking.problem();
    }

    /** The model's variables. */
    public List<Variable> variables() {
        return variables;
    }

    public List<Block> blocks() {
        return blocks;
    }

    /** The terms before they were stacked. Of a model's dual, there is one for each variable, keyed by its name. */
    public List<Term> terms() {
        return stacking.stated();
    }

    /** The problem's multipliers, from those of the {@link #terms}. */
    public double[][] forward(double[][] z) {
        return stacking.forward(z);
    }

    /** The multipliers of the {@link #terms}, from the problem's. */
    public double[][] backward(double[][] z) {
        return stacking.backward(z);
    }
}
