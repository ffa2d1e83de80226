package dev.sigmax.kernel.internal.editor;

import dev.sigmax.kernel.internal.help.Help;
import dev.sigmax.kernel.internal.render.Renderers;
import dev.sigmax.kernel.internal.source.Cursor;
import dev.sigmax.kernel.internal.source.Name;
import dev.sigmax.kernel.internal.source.Source;
import dev.sigmax.kernel.internal.workspace.Workspace;
import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jdk.jshell.SourceCodeAnalysis;

/** Answers an editor's questions about code that is still being typed. */
public final class Assistant {
    private static final Pattern MAGIC = Pattern.compile("\\s*(%+\\w*)");
    private static final Pattern MAGIC_PATH = Pattern.compile("\\s*%(?:load|jars)\\s+(?:\\S+\\s+)*+([^\\s\"]*)");
    private static final Pattern TIMED = Pattern.compile("%+time(it)?\\b");
    private static final Pattern METHOD = Pattern.compile("(\\w+)(?:<[^()]*>)?\\.(?:<[^()]*>)?(\\w+)\\(");
    private static final Pattern DECLARATION =
            Pattern.compile("[\\p{L}_][\\p{L}\\w\\s.,<>?\\[\\]]*?[\\s>\\]][\\p{L}\\w]+[\\s\\[\\]]*+=(?!=)");
    private static final List<String> NOISE = List.of("notify", "notifyAll", "wait", "do_it$");
    private static final int VALUE_LINES = 16;

    private final Workspace workspace;
    private final Analyzer analyzer;
    private final List<String> magics;

    public Assistant(Workspace workspace, Analyzer analyzer, List<String> magics) {
        this.workspace = workspace;
        this.analyzer = analyzer;
        this.magics = magics;
    }

    public Completions complete(String code, int position) {
        return orElse(new Completions(position, List.of()), () -> completeEnd(code.substring(0, position)));
    }

    public Optional<String> inspect(String code, int position) {
        return orElse(Optional.empty(), () -> {
            int end = position;
            while (end < code.length() && Character.isJavaIdentifierPart(code.charAt(end))) {
                end++;
            }
            String before = code.substring(0, end);
            String name = before.substring(wordStart(before));
            boolean alone = !before.endsWith("." + name);
            Optional<String> found = Optional.empty();
            if (alone && !code.startsWith("(", end)) {
                found = variable(name).or(() -> Help.ownersOf(name).isEmpty() ? Optional.empty() : Help.find(name));
            }
            if (!name.isEmpty()) {
                found = found.or(() -> documentation(before + "("));
                found = found.or(() -> alone ? Help.find(name) : Optional.empty());
            }
            return found.or(() -> documentation(before))
                    .or(() -> documentation(before.substring(0, before.lastIndexOf('(') + 1)));
        });
    }

    public Readiness readiness(String code) {
        return orElse(Readiness.UNKNOWN, () -> {
            if (code.stripLeading().startsWith("%%")) {
                return code.endsWith("\n") ? Readiness.COMPLETE : Readiness.INCOMPLETE;
            }
            if (code.strip().matches("\\?+[\\w.]+|[\\w.]+\\?+")) {
                return Readiness.COMPLETE;
            }
            var pieces = pieces(code);
            return pieces.isEmpty()
                    ? Readiness.COMPLETE
                    : switch (pieces.get(pieces.size() - 1).piece().completeness()) {
                        case DEFINITELY_INCOMPLETE, CONSIDERED_INCOMPLETE -> Readiness.INCOMPLETE;
                        case UNKNOWN -> Readiness.INVALID;
                        default -> Readiness.COMPLETE;
                    };
        });
    }

    /** The compiler's analysis fails in many ways on half-written code, and none is worth an error. */
    private static <T> T orElse(T fallback, Supplier<T> answer) {
        try {
            return answer.get();
        } catch (RuntimeException | VirtualMachineError | AssertionError | LinkageError e) {
            return fallback;
        }
    }

    private Completions completeEnd(String code) {
        String line = code.substring(code.lastIndexOf('\n') + 1);
        var magic = MAGIC.matcher(line);
        if (magic.matches()) {
            return new Completions(
                    code.length() - magic.group(1).length(),
                    magics.stream()
                            .filter(name -> name.startsWith(magic.group(1)))
                            .map(name -> new Completions.Match(name, "magic"))
                            .toList());
        }
        var path = MAGIC_PATH.matcher(line);
        if (path.matches()) {
            return files(path.group(1), code.length());
        }
        if (line.replaceAll("\\\\.|'\"'", "").chars().filter(c -> c == '"').count() % 2 == 1) {
            return files(line.substring(line.lastIndexOf('"') + 1), code.length());
        }
        for (String context : contexts(code)) {
            var matches = orElse(List.<Completions.Match>of(), () -> suggestions(context));
            if (!matches.isEmpty()) {
                return new Completions(wordStart(code), matches);
            }
        }
        return new Completions(code.length(), List.of());
    }

    private List<Completions.Match> suggestions(String code) {
        return analyzer.semantics().completionSuggestions(code, code.length(), new int[1]).stream()
                .map(SourceCodeAnalysis.Suggestion::continuation)
                .map(text -> new Completions.Match(text.replaceAll("[(). ]+$", ""), kind(text)))
                .filter(match -> !match.text().startsWith("$") && !NOISE.contains(match.text()))
                .distinct()
                .sorted(Comparator.comparing(Completions.Match::text, String.CASE_INSENSITIVE_ORDER))
                .toList();
    }

    private static String kind(String suggestion) {
        return suggestion.contains("(") ? "function" : suggestion.matches("\\p{Lu}.*\\p{Ll}.*") ? "class" : "instance";
    }

    private static Completions files(String typed, int end) {
        int slash = typed.lastIndexOf('/') + 1;
        String prefix = typed.substring(slash);
        var entries = new File(slash == 0 ? "." : typed.substring(0, slash)).listFiles();
        return new Completions(
                end - prefix.length(),
                Arrays.stream(entries == null ? new File[0] : entries)
                        .filter(file -> file.getName().startsWith(prefix) && (!file.isHidden() || !prefix.isEmpty()))
                        .sorted()
                        .map(file -> new Completions.Match(file.getName() + (file.isDirectory() ? "/" : ""), "path"))
                        .toList());
    }

    private static int wordStart(String code) {
        int start = code.length();
        while (start > 0 && Character.isJavaIdentifierPart(code.codePointBefore(start))) {
            start = code.offsetByCodePoints(start, -1);
        }
        return start;
    }

    private record Located(int start, Cursor.Piece piece) {}

    private List<Located> pieces(String code) {
        var pieces = new ArrayList<Located>();
        var cursor = new Cursor(new Source("", code));
        while (!cursor.atEnd()) {
            var place = cursor.place();
            if (cursor.atMagic()) {
                var timed = TIMED.matcher(code).region(place.offset(), code.length());
                cursor.moveTo(timed.lookingAt() ? timed.end() : place.lineEnd());
            } else {
                var piece = cursor.snippet(analyzer.syntax());
                pieces.add(new Located(place.offset(), piece));
                cursor.moveTo(piece.end());
            }
        }
        return pieces;
    }

    /**
     * Texts that end as the code does, for JShell to analyse, best first. It looks at one snippet only, so the
     * variables that the cell declares above, and has not yet run, go into one block with the last.
     */
    private List<String> contexts(String code) {
        var pieces = pieces(code);
        String last = pieces.isEmpty()
                ? ""
                : code.substring(pieces.get(pieces.size() - 1).start());
        String declarations = pieces.stream()
                .limit(Math.max(0, pieces.size() - 1))
                .map(located -> located.piece().code())
                .filter(snippet -> DECLARATION.matcher(snippet).lookingAt())
                .collect(Collectors.joining("\n"));
        String line = code.substring(code.lastIndexOf('\n') + 1);
        var texts = declarations.isEmpty()
                ? Stream.of(last, line)
                : Stream.of("{ " + declarations + "\n" + last, last, line);
        return texts.flatMap(text ->
                        Stream.of(orElse(text, () -> workspace.parser().withGuessedCalls(text)), text))
                .distinct()
                .toList();
    }

    private Optional<String> variable(String name) {
        return Optional.ofNullable(workspace.types().get(name)).map(type -> {
            var value = workspace.call(new Source("", name).at(0), () -> Renderers.text(workspace.valueOf(name)));
            String shown = String.valueOf(value)
                    .lines()
                    .limit(VALUE_LINES)
                    .map(line -> line.substring(0, Math.min(line.length(), 200)))
                    .collect(Collectors.joining("\n"));
            return type + " " + name + "\n" + shown
                    + Help.find(type).map(text -> "\n\n" + text).orElse("");
        });
    }

    private Optional<String> documentation(String code) {
        for (String context : contexts(code)) {
            var found = orElse(
                    List.<SourceCodeAnalysis.Documentation>of(),
                    () -> analyzer.semantics().documentation(context, context.length(), true));
            if (!found.isEmpty()) {
                return Optional.of(
                        found.stream().map(Assistant::describe).distinct().collect(Collectors.joining("\n\n")));
            }
        }
        return Optional.empty();
    }

    /** JShell has the Javadoc of the JDK alone. Sigmax's comes from its sources. */
    private static String describe(SourceCodeAnalysis.Documentation found) {
        String signature = Name.unwrapped(found.signature());
        var method = METHOD.matcher(signature);
        var own = method.find() ? Help.find(method.group(1) + "." + method.group(2)) : Optional.<String>empty();
        return own.orElseGet(
                () -> found.javadoc() == null ? signature : signature + "\n" + Help.plain(found.javadoc()));
    }
}
