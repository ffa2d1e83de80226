package dev.sigmax.kernel.internal.compiler;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeParameterTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.Trees;
import dev.sigmax.kernel.internal.operators.Code;
import dev.sigmax.kernel.internal.operators.Operand;
import dev.sigmax.kernel.internal.operators.OperatorFinder;
import dev.sigmax.kernel.internal.operators.Rewriting;
import dev.sigmax.kernel.internal.source.MappedText;
import dev.sigmax.kernel.internal.source.Name;
import dev.sigmax.kernel.internal.source.Place;
import dev.sigmax.kernel.internal.source.Problem;
import dev.sigmax.kernel.internal.source.Rejected;
import dev.sigmax.kernel.internal.source.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/** Finds out what kind of snippet a text is, by letting javac parse it in each place where one could stand. */
public final class Parser {
    private enum Context {
        MEMBER("class W { ", "\n}"),
        STATEMENT("class W { void w() { ", "\n}}"),
        EXPRESSION("class W { Object w() { return ", "\n;}}"),
        FILE("", "");

        final String before;
        final String after;

        Context(String before, String after) {
            this.before = before;
            this.after = after;
        }
    }

    private static final Pattern WORD = Pattern.compile("\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*");
    private static final Pattern IMPORT = Pattern.compile("import\\b");
    private static final Pattern SUPPLIED_MODIFIER =
            Pattern.compile("\"[^\"]*\"|\\b(public|protected|private|static)\\b");

    private final Javac javac;
    private final Function<String, Operand> variables;

    /** @param variables what each of the notebook's variables is, as an operand */
    public Parser(Javac javac, Function<String, Operand> variables) {
        this.javac = javac;
        this.variables = variables;
    }

    /** The simple names in a text. Those in strings and comments count too, which does no harm. */
    public static Set<String> wordsIn(String text) {
        return WORD.matcher(text).results().map(MatchResult::group).collect(Collectors.toSet());
    }

    /** The snippet that a text is. If it is none, the errors are those of the reading that got furthest. */
    public Snippet parse(String text, Place origin) throws Rejected {
        var contexts = IMPORT.matcher(text).lookingAt()
                ? List.of(Context.FILE)
                : List.of(Context.MEMBER, Context.STATEMENT, Context.EXPRESSION);
        var problems = new ArrayList<Problem>();
        Optional<Snippet> snippet =
                javac.run(contexts.stream().map(c -> c.before + text + c.after).toList(), (task, units, errors) -> {
                    long furthest = Long.MIN_VALUE;
                    for (int k = 0; k < units.size(); k++) {
                        int index = k;
                        var reading = new Reading(
                                contexts.get(k),
                                units.get(k),
                                Trees.instance(task).getSourcePositions(),
                                text,
                                origin);
                        var first = errors.stream()
                                .filter(error -> error.unit() == index)
                                .findFirst();
                        var found = first.isEmpty() ? reading.snippet() : null;
                        if (found != null) {
                            return Optional.of(found);
                        }
                        long reach = first.map(error -> error.position() - reading.shift)
                                .orElse(Long.MIN_VALUE);
                        if (first.isPresent() && reach >= furthest) {
                            furthest = reach;
                            problems.clear();
                            problems.add(reading.problem(first.get()));
                        }
                    }
                    return Optional.empty();
                });
        if (problems.isEmpty()) {
            problems.add(new Problem(
                    Problem.SYNTAX, "This is neither a declaration, a statement nor an expression.", origin, 1));
        }
        return snippet.orElseThrow(() -> new Rejected(problems));
    }

    /** Half-written statements, with calls in place of the operators that seem to apply to Sigmax's types. */
    public String withGuessedCalls(String text) {
        var context = Context.STATEMENT;
        var operations = javac.run(
                List.of(context.before + text + context.after),
                (task, units, errors) -> OperatorFinder.in(
                        units.get(0), Trees.instance(task).getSourcePositions(), context.before.length(), variables));
        var rewritten = new MappedText();
        // An operator that reaches the end of the text is still being typed.
        int complete = Math.max(0, text.stripTrailing().length() - 1);
        new Rewriting().write(new Code(text, new Source("", text).at(0), operations), 0, complete, rewritten);
        return rewritten + text.substring(complete);
    }

    /** A text as it was parsed in one context. */
    private final class Reading {
        private final Context context;
        private final CompilationUnitTree unit;
        private final SourcePositions positions;
        private final String text;
        private final Place origin;
        private final int shift;

        Reading(Context context, CompilationUnitTree unit, SourcePositions positions, String text, Place origin) {
            this.context = context;
            this.unit = unit;
            this.positions = positions;
            this.text = text;
            this.origin = origin;
            shift = context.before.length();
        }

        Problem problem(Javac.Complaint error) {
            int last = Math.max(0, text.stripTrailing().length() - 1);
            long at = Math.max(0, Math.min(last, error.position() - shift));
            boolean unfinished = error.position() - shift > text.length();
            return new Problem(
                    Problem.SYNTAX,
                    unfinished ? "The code ends too early: close its brackets, quotes and comments." : error.message(),
                    origin.plus(at),
                    1);
        }

        @Nullable
        Snippet snippet() {
            if (context == Context.FILE) {
                return unit.getImports().size() == 1 && unit.getTypeDecls().isEmpty()
                        ? imported(unit.getImports().get(0))
                        : null;
            }
            var members = ((ClassTree) unit.getTypeDecls().get(0)).getMembers();
            if (unit.getTypeDecls().size() > 1
                    || members.isEmpty()
                    || (context != Context.MEMBER && members.size() > 1)) {
                return null;
            }
            if (context == Context.MEMBER) {
                return declaration(members);
            }
            var statements = ((MethodTree) members.get(0)).getBody().getStatements();
            if (context == Context.EXPRESSION) {
                return statements.get(0) instanceof ReturnTree result && result.getExpression() != null
                        ? value(result.getExpression())
                        : null;
            }
            if (statements.size() == 1 && statements.get(0) instanceof ExpressionStatementTree statement) {
                return value(statement.getExpression());
            }
            var declaration = statements.isEmpty() ? null : declaration(statements);
            return declaration != null ? declaration : new Snippet.Statement(code(text), wordsIn(text));
        }

        private Snippet imported(ImportTree tree) {
            return new Snippet.Import(
                    code(text), Set.of(), (tree.isStatic() ? "static " : "") + tree.getQualifiedIdentifier());
        }

        private Snippet value(ExpressionTree tree) {
            boolean assigns = tree instanceof AssignmentTree || tree instanceof CompoundAssignmentTree;
            return new Snippet.Value(code(text), wordsIn(text), end(tree), assigns);
        }

        private @Nullable Snippet declaration(List<? extends Tree> trees) {
            if (trees.stream().allMatch(VariableTree.class::isInstance)) {
                return new Snippet.Variables(
                        code(text),
                        wordsIn(text),
                        trees.stream()
                                .map(tree -> declarator((VariableTree) tree))
                                .toList());
            } else if (trees.size() == 1 && trees.get(0) instanceof ClassTree type) {
                var name = new Name(Name.Kind.TYPE, type.getSimpleName().toString());
                return new Snippet.Definition(
                        without(type.getModifiers()), wordsIn(text), name, List.of(), isStateful(type));
            } else if (trees.size() == 1
                    && trees.get(0) instanceof MethodTree method
                    && method.getReturnType() != null) {
                var name = new Name(Name.Kind.FUNCTION, method.getName().toString());
                var parameters = method.getParameters().stream()
                        .map(parameter -> erased(parameter.getType(), method.getTypeParameters()))
                        .toList();
                return new Snippet.Definition(without(method.getModifiers()), wordsIn(text), name, parameters, false);
            }
            return null;
        }

        private Snippet.Declarator declarator(VariableTree tree) {
            var value = tree.getInitializer();
            return new Snippet.Declarator(
                    tree.getName().toString(),
                    Objects.toString(tree.getType(), "var"),
                    value == null ? 0 : start(value),
                    value == null ? 0 : end(value));
        }

        private Code without(ModifiersTree modifiers) {
            int end = Math.max(0, end(modifiers));
            String kept = SUPPLIED_MODIFIER
                    .matcher(text.substring(0, end))
                    .replaceAll(word -> word.group(1) == null
                            ? "$0"
                            : " ".repeat(word.group().length()));
            return code(kept + text.substring(end));
        }

        private Code code(String written) {
            return new Code(written, origin, OperatorFinder.in(unit, positions, shift, variables));
        }

        private int start(Tree tree) {
            return (int) positions.getStartPosition(unit, tree) - shift;
        }

        private int end(Tree tree) {
            return (int) positions.getEndPosition(unit, tree) - shift;
        }
    }

    private static String erased(Tree type, List<? extends TypeParameterTree> variables) {
        String name = type.toString().replaceAll("<.*>|(\\w+\\.)+", "");
        for (var variable : variables) {
            if (name.replace("[]", "").contentEquals(variable.getName())) {
                String bound = variable.getBounds().isEmpty()
                        ? "Object"
                        : erased(variable.getBounds().get(0), List.of());
                return bound + name.substring(variable.getName().length());
            }
        }
        return name;
    }

    private static boolean isStateful(ClassTree type) {
        for (var member : type.getMembers()) {
            if ((member instanceof ClassTree nested && isStateful(nested))
                    || (member instanceof BlockTree block && block.isStatic())) {
                return true;
            }
            if (member instanceof VariableTree field) {
                var flags = field.getModifiers().getFlags();
                boolean implied = type.getKind() == Tree.Kind.INTERFACE;
                boolean constant =
                        (implied || flags.contains(Modifier.FINAL)) && isLiteral(field.getInitializer(), type);
                if ((implied || flags.contains(Modifier.STATIC)) && !constant) {
                    return true;
                }
            }
        }
        return false;
    }

    /** An enum's constant counts as a literal if its arguments are. */
    private static boolean isLiteral(@Nullable Tree value, ClassTree owner) {
        return value instanceof LiteralTree
                || (owner.getKind() == Tree.Kind.ENUM
                        && value instanceof NewClassTree constant
                        && owner.getSimpleName()
                                .contentEquals(constant.getIdentifier().toString())
                        && constant.getArguments().stream().allMatch(LiteralTree.class::isInstance));
    }
}
