package dev.sigmax.kernel.internal.operators;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import dev.sigmax.base.Words;
import dev.sigmax.kernel.internal.operators.Operation.Form;
import dev.sigmax.kernel.internal.operators.Rewriting.Site;
import dev.sigmax.kernel.internal.source.MappedText;
import dev.sigmax.kernel.internal.source.Place;
import dev.sigmax.kernel.internal.source.Problem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/** Corrects a {@link Rewriting} by the types that the compiler found in a unit that it rejected. */
public final class OperatorCheck extends TreePathScanner<@Nullable Void, @Nullable Void> {
    /** What an operand will be in the next compilation. */
    private enum Verdict {
        SIGMAX,
        TEXT,
        OTHER,
        UNKNOWN
    }

    private static final Set<Tree.Kind> WANT_A_TRUTH_VALUE = Set.of(
            Tree.Kind.IF,
            Tree.Kind.WHILE_LOOP,
            Tree.Kind.DO_WHILE_LOOP,
            Tree.Kind.FOR_LOOP,
            Tree.Kind.ASSERT,
            Tree.Kind.LOGICAL_COMPLEMENT);

    private final Rewriting rewriting;
    private final Trees trees;
    private final Types types;
    private final CompilationUnitTree unit;
    private final MappedText text;
    private final Map<Tree, Verdict> changed = new HashMap<>();
    private final Map<Site, TreePath> comparisons = new LinkedHashMap<>();
    private final List<Problem> problems = new ArrayList<>();

    /** Makes each operator a call that Java cannot apply, and takes back each call that has no use. */
    public OperatorCheck(Rewriting rewriting, JavacTask task, CompilationUnitTree unit, MappedText text) {
        this.rewriting = rewriting;
        trees = Trees.instance(task);
        types = task.getTypes();
        this.unit = unit;
        this.text = text;
        scan(unit, null);
    }

    /** Whether another compilation would see other text. */
    public boolean hasChanged() {
        return !changed.isEmpty();
    }

    /** The operators that have no meaning for their operands. */
    public List<Problem> problems() {
        return problems;
    }

    /**
     * The last resort, since {@code x == y} is valid Java: it becomes a constraint where its statement does not
     * compile with a truth value.
     *
     * @param errors the positions of the errors in the unit
     * @return whether there was one
     */
    public boolean makeConstraints(List<Long> errors) {
        var positions = trees.getSourcePositions();
        boolean any = false;
        for (var comparison : comparisons.entrySet()) {
            var statement = statementAround(comparison.getValue());
            long start = positions.getStartPosition(unit, statement);
            long end = positions.getEndPosition(unit, statement);
            if (errors.stream().anyMatch(error -> error >= start && error <= end)) {
                comparison.getKey().isCall = true;
                any = true;
            }
        }
        return any;
    }

    @Override
    public @Nullable Void scan(@Nullable Tree tree, @Nullable Void unused) {
        super.scan(tree, null);
        if (tree instanceof ExpressionTree && !operands(tree).isEmpty()) {
            var positions = trees.getSourcePositions();
            var first = text.placeOf(positions.getStartPosition(unit, tree));
            var site = rewriting.at(first, text.placeOf(positions.getEndPosition(unit, tree) - 1));
            if (site != null
                    && !site.settled
                    && operands(tree).size() == site.operation.operands().size()) {
                decide(site, new TreePath(getCurrentPath(), tree), first);
            }
        }
        return null;
    }

    private static List<? extends Tree> operands(Tree tree) {
        if (tree instanceof BinaryTree binary) {
            return List.of(binary.getLeftOperand(), binary.getRightOperand());
        } else if (tree instanceof UnaryTree unary) {
            return List.of(unary.getExpression());
        } else if (tree instanceof ArrayAccessTree index) {
            return List.of(index.getExpression(), index.getIndex());
        } else if (tree instanceof CompoundAssignmentTree assignment) {
            return List.of(assignment.getVariable(), assignment.getExpression());
        }
        return callIn(tree) instanceof MethodInvocationTree call ? call.getArguments() : List.of();
    }

    private static Tree callIn(Tree tree) {
        return tree instanceof AssignmentTree assignment ? assignment.getExpression() : tree;
    }

    private void decide(Site site, TreePath path, Place place) {
        var tree = path.getLeaf();
        var operation = site.operation;
        var operands = operands(tree);
        var verdicts = operands.stream()
                .limit(operation.form() == Form.INDEX ? 1 : 2)
                .map(operand -> verdict(path, operand))
                .toList();
        boolean concatenates = operation.call().equals("plus") && verdicts.contains(Verdict.TEXT);
        boolean ours = verdicts.contains(Verdict.SIGMAX) && !concatenates;
        boolean steady = operands.stream().noneMatch(operand -> changed.containsKey(bare(operand)));
        if (!site.isCall) {
            if (ours && operation.isEquality() && steady && isValidComparison(path, operands)) {
                if (!wantsTruthValue(path)) {
                    comparisons.put(site, path);
                }
            } else if (ours && !(operation.isEquality() && (!steady || verdicts.contains(Verdict.UNKNOWN)))) {
                site.isCall = true;
                changed.put(tree, operation.form() == Form.INDEX ? Verdict.UNKNOWN : Verdict.SIGMAX);
            }
        } else if (concatenates || (!ours && !verdicts.contains(Verdict.UNKNOWN))) {
            site.isCall = false;
            site.settled = true;
            changed.put(
                    tree,
                    concatenates ? Verdict.TEXT : operation.form() == Form.INDEX ? Verdict.UNKNOWN : Verdict.OTHER);
        } else if (!steady && operation.isEquality()) {
            // The guess rested on an operand that has just changed, so Java's own meaning gets another chance.
            site.isCall = false;
            changed.put(tree, Verdict.UNKNOWN);
        } else if (steady && !isResolved(path, callIn(tree))) {
            explain(
                    operation,
                    operands.stream().map(operand -> typeOf(path, operand)).toList(),
                    place);
        }
    }

    /** A call that exists may still have an error for its type, where its result does not fit its place. */
    private boolean isResolved(TreePath parent, Tree call) {
        return call instanceof MethodInvocationTree invocation
                && trees.getElement(new TreePath(parent, invocation.getMethodSelect())) instanceof ExecutableElement;
    }

    private void explain(Operation operation, List<@Nullable TypeMirror> operands, Place place) {
        if (operands.stream().allMatch(OperatorCheck::isKnown)) {
            var names = operands.stream()
                    .map(type -> String.valueOf(type).replaceAll("\\b([a-z]\\w*\\.)+|Arithmetic\\.|Row$", ""))
                    .toList();
            int length = operation.span().end() - operation.span().start();
            problems.add(new Problem(
                    "",
                    "There is no " + operation.symbol() + " for " + Words.list(names) + ": " + advice(operation, names)
                            + ".",
                    place,
                    length));
        }
    }

    private static String advice(Operation operation, List<String> types) {
        if (types.contains("Constraint")) {
            return "write a chain such as 0 <= x <= 1 as two constraints";
        }
        return switch (operation.call()) {
            case "le", "ge", "eq", "succeq", "preceq" ->
                "a constraint needs an expression in a variable on one side, and on the other a number, a matrix or an expression";
            case "entry", "row" -> "an index is an int, counted from 0";
            case "dividedBy" -> "divide by a number";
            case "times" -> "multiply by a number or a matrix";
            default -> "combine numbers, matrices and expressions, or two values of type Vec";
        };
    }

    private boolean isValidComparison(TreePath path, List<? extends Tree> operands) {
        var left = typeOf(path, operands.get(0));
        var right = typeOf(path, operands.get(1));
        return isKnown(left)
                && isKnown(right)
                && !Objects.requireNonNull(left).getKind().isPrimitive()
                && !Objects.requireNonNull(right).getKind().isPrimitive()
                && (types.isSubtype(left, right) || types.isSubtype(right, left));
    }

    private static boolean wantsTruthValue(TreePath path) {
        var parent = path.getParentPath();
        var tree = parent.getLeaf();
        return tree instanceof ParenthesizedTree
                ? wantsTruthValue(parent)
                : WANT_A_TRUTH_VALUE.contains(tree.getKind())
                        || tree instanceof BinaryTree
                        || (tree instanceof ConditionalExpressionTree choice
                                && choice.getCondition().equals(path.getLeaf()));
    }

    /** What a lambda returns is judged in the statement that holds the lambda. */
    private static Tree statementAround(TreePath path) {
        Tree found = null;
        for (var tree : path) {
            if (tree instanceof LambdaExpressionTree) {
                found = null;
            } else if (tree instanceof StatementTree && found == null) {
                found = tree;
                if (!(tree instanceof ReturnTree)) {
                    break;
                }
            } else if (tree instanceof MethodTree) {
                break;
            }
        }
        return found == null ? path.getLeaf() : found;
    }

    private Verdict verdict(TreePath parent, Tree operand) {
        var coming = changed.get(bare(operand));
        var type = typeOf(parent, operand);
        if (coming != null || type == null || !isKnown(type)) {
            return Objects.requireNonNullElse(coming, Verdict.UNKNOWN);
        }
        String name = type.getKind() == TypeKind.DECLARED || type.getKind() == TypeKind.TYPEVAR
                ? types.erasure(type).toString()
                : "";
        return Operand.ofType(name) != Operand.PLAIN
                ? Verdict.SIGMAX
                : name.equals("java.lang.String") ? Verdict.TEXT : Verdict.OTHER;
    }

    private static Tree bare(Tree tree) {
        return tree instanceof ParenthesizedTree parentheses ? bare(parentheses.getExpression()) : tree;
    }

    private @Nullable TypeMirror typeOf(TreePath parent, Tree tree) {
        return trees.getTypeMirror(new TreePath(parent, tree));
    }

    private static boolean isKnown(@Nullable TypeMirror type) {
        return type != null
                && !Set.of(TypeKind.ERROR, TypeKind.NONE, TypeKind.OTHER).contains(type.getKind());
    }
}
