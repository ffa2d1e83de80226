package dev.sigmax.kernel.internal.operators;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ErroneousTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.TreePathScanner;
import dev.sigmax.kernel.internal.operators.Operation.Form;
import dev.sigmax.kernel.internal.operators.Operation.Span;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lists the operators in a parsed snippet, and guesses from names alone which of them apply to Sigmax's types. A right
 * guess saves a compilation. A wrong one costs one, since {@link Rewriting} checks every guess against the types.
 */
public final class OperatorFinder extends TreePathScanner<@Nullable Operand, @Nullable Void> {
    private record Spelling(String call, String symbol) {}

    private static final Map<Tree.Kind, Spelling> OPERATORS = Map.ofEntries(
            spelling(Tree.Kind.PLUS, "plus", "+"),
            spelling(Tree.Kind.MINUS, "minus", "-"),
            spelling(Tree.Kind.MULTIPLY, "times", "*"),
            spelling(Tree.Kind.DIVIDE, "dividedBy", "/"),
            spelling(Tree.Kind.LESS_THAN_EQUAL, "le", "<="),
            spelling(Tree.Kind.GREATER_THAN_EQUAL, "ge", ">="),
            spelling(Tree.Kind.EQUAL_TO, "eq", "=="),
            spelling(Tree.Kind.RIGHT_SHIFT, "succeq", ">>"),
            spelling(Tree.Kind.LEFT_SHIFT, "preceq", "<<"),
            spelling(Tree.Kind.UNARY_MINUS, "negate", "-"),
            spelling(Tree.Kind.PLUS_ASSIGNMENT, "plus", "+="),
            spelling(Tree.Kind.MINUS_ASSIGNMENT, "minus", "-="),
            spelling(Tree.Kind.MULTIPLY_ASSIGNMENT, "times", "*="),
            spelling(Tree.Kind.DIVIDE_ASSIGNMENT, "dividedBy", "/="));

    private static final Set<String> GIVE_EXPRESSIONS = Set.of("scalar", "vector", "symmetric", "rectangular");
    private static final Set<String> GIVE_DATA =
            Set.of("matrix", "identity", "readMatrix", "value", "zeros", "ones", "adjoint", "cost", "offset");
    private static final Set<String> GIVE_OTHERS = Set.of(
            "get",
            "rows",
            "columns",
            "size",
            "dot",
            "norm",
            "toArray",
            "toString",
            "rowLabels",
            "columnLabels",
            "minimize",
            "maximize",
            "subjectTo",
            "solve",
            "objective");

    private final SourcePositions positions;
    private final CompilationUnitTree unit;
    private final int shift;
    private final Function<String, Operand> variables;
    private final Map<String, Operand> locals = new HashMap<>();
    private final Map<Tree, Operation> found = new LinkedHashMap<>();

    private OperatorFinder(
            SourcePositions positions, CompilationUnitTree unit, int shift, Function<String, Operand> variables) {
        this.positions = positions;
        this.unit = unit;
        this.shift = shift;
        this.variables = variables;
    }

    /**
     * The operators in a unit.
     *
     * @param shift where the snippet begins in the unit
     * @param variables what each of the notebook's variables is
     */
    public static List<Operation> in(
            CompilationUnitTree unit, SourcePositions positions, int shift, Function<String, Operand> variables) {
        var finder = new OperatorFinder(positions, unit, shift, variables);
        finder.scan(unit, null);
        return List.copyOf(finder.found.values());
    }

    private static Map.Entry<Tree.Kind, Spelling> spelling(Tree.Kind kind, String call, String symbol) {
        return Map.entry(kind, new Spelling(call, symbol));
    }

    @Override
    public @Nullable Operand reduce(@Nullable Operand first, @Nullable Operand second) {
        return Operand.PLAIN;
    }

    @Override
    public Operand visitIdentifier(IdentifierTree tree, @Nullable Void unused) {
        String name = tree.getName().toString();
        return locals.getOrDefault(name, variables.apply(name));
    }

    @Override
    public Operand visitMemberSelect(MemberSelectTree tree, @Nullable Void unused) {
        guess(tree.getExpression());
        return Operand.PLAIN;
    }

    @Override
    public Operand visitErroneous(ErroneousTree tree, @Nullable Void unused) {
        // Half-written code is rewritten too, for completion.
        scan(tree.getErrorTrees(), null);
        return Operand.PLAIN;
    }

    @Override
    public Operand visitVariable(VariableTree tree, @Nullable Void unused) {
        var value = guess(tree.getInitializer());
        var type = tree.getType();
        locals.put(tree.getName().toString(), type == null ? value : Operand.ofWrittenType(type.toString()));
        return Operand.PLAIN;
    }

    @Override
    public Operand visitMethodInvocation(MethodInvocationTree tree, @Nullable Void unused) {
        var result = tree.getMethodSelect() instanceof MemberSelectTree member
                ? guess(member.getExpression())
                : Operand.PLAIN;
        for (var argument : tree.getArguments()) {
            result = result.with(guess(argument));
        }
        String name = nameOf(tree);
        if (GIVE_EXPRESSIONS.contains(name)) {
            return Operand.EXPRESSION;
        }
        return GIVE_DATA.contains(name) ? Operand.DATA : GIVE_OTHERS.contains(name) ? Operand.PLAIN : result;
    }

    @Override
    public Operand visitUnary(UnaryTree tree, @Nullable Void unused) {
        var operand = guess(tree.getExpression());
        return add(tree, Form.PREFIX, operand != Operand.PLAIN, tree.getExpression()) ? operand : Operand.PLAIN;
    }

    @Override
    public Operand visitBinary(BinaryTree tree, @Nullable Void unused) {
        var left = tree.getLeftOperand();
        var right = tree.getRightOperand();
        var result = guess(left).with(guess(right));
        if (Stream.of(left, right).anyMatch(OperatorFinder::isTextOrNull)) {
            return Operand.PLAIN;
        }
        boolean guessed = result != Operand.PLAIN;
        if (tree.getKind() == Tree.Kind.EQUAL_TO) {
            guessed &= isCertainlyAConstraint(left, right);
        }
        return add(tree, Form.INFIX, guessed, left, right) && guessed ? result : Operand.PLAIN;
    }

    @Override
    public Operand visitCompoundAssignment(CompoundAssignmentTree tree, @Nullable Void unused) {
        var target = guess(tree.getVariable());
        guess(tree.getExpression());
        // The call names its target twice, which is the same only if that has no effects.
        if (!tree.getVariable().toString().matches("(?s).*(\\(|=|\\+\\+|--).*")) {
            add(tree, Form.ASSIGNMENT, target != Operand.PLAIN, tree.getVariable(), tree.getExpression());
        }
        return target;
    }

    @Override
    public Operand visitArrayAccess(ArrayAccessTree tree, @Nullable Void unused) {
        var indexed = guess(tree.getExpression());
        guess(tree.getIndex());
        var parent = getCurrentPath().getParentPath().getLeaf();
        boolean isRow =
                parent instanceof ArrayAccessTree outer && outer.getExpression().equals(tree);
        boolean isTarget =
                (parent instanceof AssignmentTree plain && plain.getVariable().equals(tree))
                        || (parent instanceof CompoundAssignmentTree compound
                                && compound.getVariable().equals(tree));
        if (isTarget) {
            return Operand.PLAIN;
        }
        var spelling = new Spelling(isRow ? "row" : "entry", "[]");
        add(tree, Form.INDEX, spelling, indexed != Operand.PLAIN, tree.getExpression(), tree.getIndex());
        return isRow || indexed == Operand.EXPRESSION ? indexed : Operand.PLAIN;
    }

    /** Java would compare two expressions as references, unless one is a number or a result of an operator. */
    private boolean isCertainlyAConstraint(Tree left, Tree right) {
        return (getCurrentPath().getParentPath().getLeaf() instanceof MethodInvocationTree call
                        && nameOf(call).equals("subjectTo"))
                || Stream.of(left, right)
                        .anyMatch(side -> side instanceof LiteralTree
                                || (found.containsKey(side) && found.get(side).guessed()));
    }

    private static boolean isTextOrNull(Tree tree) {
        return tree.getKind() == Tree.Kind.STRING_LITERAL || tree.getKind() == Tree.Kind.NULL_LITERAL;
    }

    private static String nameOf(MethodInvocationTree call) {
        return call.getMethodSelect() instanceof MemberSelectTree member
                ? member.getIdentifier().toString()
                : call.getMethodSelect().toString();
    }

    private Operand guess(@Nullable Tree tree) {
        return Objects.requireNonNullElse(scan(tree, null), Operand.PLAIN);
    }

    private boolean add(Tree tree, Form form, boolean guessed, Tree... operands) {
        var spelling = OPERATORS.get(tree.getKind());
        if (spelling != null) {
            add(tree, form, spelling, guessed, operands);
        }
        return spelling != null;
    }

    private void add(Tree tree, Form form, Spelling spelling, boolean guessed, Tree... operands) {
        var spans = Arrays.stream(operands).map(this::span).toList();
        found.put(tree, new Operation(form, spelling.call(), spelling.symbol(), span(tree), spans, guessed));
    }

    private Span span(Tree tree) {
        return new Span(
                (int) positions.getStartPosition(unit, tree) - shift,
                (int) positions.getEndPosition(unit, tree) - shift);
    }
}
