package dev.sigmax.kernel.internal.errors;

import dev.sigmax.kernel.internal.help.Help;
import dev.sigmax.kernel.internal.source.Name;
import dev.sigmax.kernel.internal.source.Problem;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says what to type where the compiler only says what is wrong, above all to someone who comes from Python. */
public final class Hints {
    private record Habit(Pattern pattern, String advice) {
        Habit(String pattern, String advice) {
            this(Pattern.compile(pattern), advice);
        }
    }

    /** What a line that does not parse may show. The first that fits is taken, and $1 is its first group. */
    private static final List<Habit> HABITS = List.of(
            new Habit(
                    "\\*\\*",
                    "Java has no **: write Math.pow(t, 2) for a number, and leastSquares(x) for half a sum of squares."),
            new Habit("[\\w)\\]]\\s*@\\s*[\\w(]", "The matrix product is *, not @: write A * x."),
            new Habit(
                    "(\\w+)\\[[^\\[\\]]*:[^\\[\\]]*]",
                    "Java has no slices: write $1.slice(fromRow, toRow, fromColumn, toColumn)."),
            new Habit(
                    "(\\w+)\\[\\s*([^\\[\\],()]+?)\\s*,\\s*([^\\[\\],()]+?)\\s*]",
                    "Each index has its own brackets: write $1[$2][$3]."),
            new Habit("\\[\\s*\\[", "Java has no lists in brackets: write matrix(new double[][] {{1, 2}, {3, 4}})."),
            new Habit(
                    "[=(,]\\s*\\[",
                    "Java has no lists in brackets: write column(1, 2) for a vector, new double[] {1, 2} for an array, or List.of(a, b)."),
            new Habit("#", "A comment begins with //, not with #."),
            new Habit(
                    "^\\s*(import \\w+ as|from [\\w.]+ import)\\b",
                    "This is Java, and Sigmax's functions are imported already: remove the line, and see help()."),
            new Habit(
                    "^\\s*def (\\w+)",
                    "A function is declared with its types: write double $1(double t) { return t; }."),
            new Habit("^\\s*for (\\w+) in\\b", "A loop is written for (int $1 = 0; $1 < n; $1++) { ... }."),
            new Habit("\\blambda (\\w+)\\s*:", "A lambda is written $1 -> value."),
            new Habit("'[^'\\\\]{2,}'", "Text stands in double quotes: write \"text\"."));

    private static final Pattern TEXT_OR_COMMENT = Pattern.compile("\"(\\\\.|[^\"\\\\])*+\"|//.*");
    private static final Pattern SYMBOL = Pattern.compile("symbol:\\s+(\\w+) (?:<.*?>)?([^\\s(]+)");
    private static final Pattern RECEIVER =
            Pattern.compile("location: (?:variable \\S+ of type|class|interface) ([\\w.$]+)");
    private static final Pattern CALLED = Pattern.compile("(?<![\\w.])(\\w+)\\s*\\(");
    private static final Pattern OPERATOR = Pattern.compile("binary operator '(.*?)'");

    private final Set<Name> declared;
    private final Function<Name, Optional<String>> refusals;
    private final ClassLoader loader;

    /**
     * @param declared the user's declarations
     * @param refusals why a name that was once declared cannot be used
     */
    public Hints(Set<Name> declared, Function<Name, Optional<String>> refusals, ClassLoader loader) {
        this.declared = declared;
        this.refusals = refusals;
        this.loader = loader;
    }

    String explain(Problem problem) {
        if (problem.isUnknownName()) {
            return unknownName(problem);
        }
        String message = Name.unwrapped(problem.message())
                .replaceAll("\\bdev\\.sigmax\\.([a-z]+\\.)+| \\$value\\b|in class +(?=cannot)", "");
        if (problem.isSyntax()) {
            return habit(problem.start().line()).orElse(message);
        }
        return hiddenFunction(problem)
                .or(() -> misusedOperator(problem))
                .map(advice -> advice + "\n" + message)
                .orElse(message);
    }

    private static Optional<String> habit(String line) {
        String code = TEXT_OR_COMMENT.matcher(line).replaceAll("\"\"");
        int comment = code.indexOf('#');
        String before = comment < 0 ? code : code.substring(0, comment + 1);
        return HABITS.stream()
                .flatMap(habit -> habit.pattern()
                        .matcher(before)
                        .results()
                        .limit(1)
                        .map(found -> Pattern.compile("\\$(\\d)")
                                .matcher(habit.advice())
                                .replaceAll(group ->
                                        Matcher.quoteReplacement(found.group(Integer.parseInt(group.group(1)))))))
                .findFirst();
    }

    private Optional<String> hiddenFunction(Problem problem) {
        if (!problem.code().startsWith("compiler.err.cant.apply")
                && !problem.code().equals("compiler.err.prob.found.req")) {
            return Optional.empty();
        }
        return CALLED.matcher(problem.start().line())
                .results()
                .map(call -> call.group(1))
                .filter(name -> declared.contains(new Name(Name.Kind.FUNCTION, name)) || isBeingDeclared(name, problem))
                .filter(name -> !Help.ownersOf(name).isEmpty())
                .map(name -> "Your function " + name + " hides Sigmax's: run %drop " + name
                        + " and give yours another name, or call "
                        + Help.ownersOf(name).stream()
                                .map(owner -> owner + "." + name + "(...)")
                                .collect(Collectors.joining(" or "))
                        + ".")
                .findFirst();
    }

    private static boolean isBeingDeclared(String name, Problem problem) {
        String before =
                problem.start().source().text().substring(0, problem.start().offset());
        return Pattern.compile("[\\w>\\]]\\s+" + name + "\\s*\\([^()]*\\)\\s*\\{")
                .matcher(before)
                .find();
    }

    private static Optional<String> misusedOperator(Problem problem) {
        String message = problem.message();
        if (!message.contains("dev.sigmax.")) {
            return Optional.empty();
        }
        var operator = OPERATOR.matcher(message);
        if (operator.find()) {
            return Optional.of(
                    switch (operator.group(1)) {
                        case "<", ">" -> "A constraint is not strict: write <= or >=.";
                        case "^" ->
                            "In Java ^ is no power: write A * A for a matrix, and leastSquares(x) for half a sum of squares.";
                        case "<=", ">=" -> "Write a chain such as 0 <= x <= 1 as two constraints.";
                        case "+", "-", "*", "/" ->
                            "The left side of += is evaluated twice here: put its index or its call into a variable first.";
                        default -> "The operators on matrices and expressions are + - * / <= >= == << >> and [].";
                    });
        } else if (problem.code().equals("compiler.err.array.req.but.found")) {
            return Optional.of(
                    "Matrices and expressions never change: make a new one, as with matrix(m, n, (i, j) -> ...).");
        } else if (message.matches(
                "(?s).*dsl\\.(Convex|Expression) cannot be converted to \\S*dsl\\.(Affine|Convex).*")) {
            return Optional.of(
                    "A variable keeps the type of its first value: start a sum with one of its terms that is not affine.");
        }
        return Optional.empty();
    }

    private String unknownName(Problem problem) {
        var symbol = SYMBOL.matcher(problem.message());
        if (!symbol.find()) {
            String name = problem.message().replaceFirst("(?s)package (\\S+) does not exist.*", "$1");
            return "There is no package or variable " + name + ": "
                    + ForeignNames.advice(name).orElse("check its spelling, or add its library with %maven or %jars")
                    + ".";
        }
        String kind = symbol.group(1);
        String name = symbol.group(2);
        var receiver = RECEIVER.matcher(problem.message());
        if (problem.text().endsWith("." + name) && receiver.find()) {
            return unknownMember(receiver.group(1), name, kind.equals("method"));
        }
        var meant = new Name(
                kind.equals("method") ? Name.Kind.FUNCTION : kind.equals("class") ? Name.Kind.TYPE : Name.Kind.VARIABLE,
                name);
        return refusals.apply(meant)
                .orElseGet(() -> "There is no " + meant.kind().name().toLowerCase(Locale.ROOT) + " " + name + ": "
                        + advice(meant, problem) + ".");
    }

    private String advice(Name name, Problem problem) {
        var start = problem.start();
        String text = start.source().text();
        String before = text.substring(start.lineStart(), start.offset()).strip();
        if (name.kind() == Name.Kind.VARIABLE
                && before.matches("(.*[;{}])?")
                && text.substring(start.plus(problem.length()).offset()).matches("(?s)\\s*=[^=].*")) {
            return "to make one, begin with \"var " + name.text() + " =\"";
        }
        var known = Stream.concat(
                        declared.stream()
                                .filter(other -> other.kind() == name.kind())
                                .map(Name::text)
                                .sorted(),
                        name.kind() == Name.Kind.FUNCTION ? Help.functionNames().stream() : Stream.empty())
                .toList();
        return ForeignNames.advice(name.text())
                .or(() -> Spelling.nearest(name.text(), known).map(near -> "perhaps you mean " + near))
                .orElse(
                        name.kind() == Name.Kind.FUNCTION
                                ? "declare it first, or look it up with help()"
                                : "check its spelling, or declare it first");
    }

    private String unknownMember(String type, String name, boolean called) {
        var members = methodsOf(type);
        String simple = Name.unwrapped(type).replaceAll("\\b([a-z]\\w*\\.)+", "");
        String advice = !called && members.contains(name)
                ? "it is a method, so write " + name + "()"
                : ForeignNames.advice("." + name)
                        .or(() -> Spelling.nearest(name, members).map(near -> "perhaps you mean " + near + "()"))
                        .orElse(
                                type.startsWith("dev.sigmax.")
                                        ? "help(\"" + simple + "\") lists what it has"
                                        : "Tab after the dot lists what it has");
        return simple + " has no " + (called ? "method " : "field ") + name + ": " + advice + ".";
    }

    private List<String> methodsOf(String type) {
        try {
            String binary = type.replaceAll("(?<=\\.[A-Z$][\\w$]{0,80})\\.", "\\$");
            return Arrays.stream(Class.forName(binary, false, loader).getMethods())
                    .map(Method::getName)
                    .distinct()
                    .sorted()
                    .toList();
        } catch (ClassNotFoundException | LinkageError unknown) {
            return List.of();
        }
    }
}
