package dev.sigmax.kernel.internal.eval;

import java.io.File;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.Diag;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.SourceCodeAnalysis;
import jdk.jshell.UnresolvedReferenceException;
import jdk.jshell.VarSnippet;
import org.jspecify.annotations.Nullable;

/**
 * One JShell, made to behave as a notebook's users expect: running a declaration again never empties another
 * variable, and one that fails leaves the old value in place.
 */
final class Workspace implements AutoCloseable {
    /** The compiler's refusal of a snippet. */
    static final class Rejected extends Exception {
        private static final long serialVersionUID = 1;

        final transient List<Diag> errors;

        Rejected(List<Diag> errors) {
            super(null, null, false, false);
            this.errors = errors;
        }

        boolean isSyntax() {
            return errors.stream()
                    .map(Diag::getCode)
                    .anyMatch(code -> code.startsWith("compiler.err.expected") || code.equals("compiler.err.not.stmt"));
        }
    }

    private record Variable(VarSnippet snippet, Field field) {}

    /** Holds a new value until it is safe to replace a variable of another type. */
    private static final String STAGING = "$staged";

    private final Engine engine;
    private final JShell shell;
    private final Preload preload;
    private final Failures failures = new Failures();
    private final Map<String, Variable> variables = new LinkedHashMap<>();

    Workspace(Runner runner, List<Path> libraries) {
        engine = new Engine(runner);
        shell = JShell.builder().executionEngine(engine, Map.of()).build();

        shell.addToClasspath(System.getProperty("java.class.path"));
        addLibraries(libraries);
        preload = new Preload(shell);
    }

    SourceCodeAnalysis analysis() {
        return shell.sourceCodeAnalysis();
    }

    ClassLoader loader() {
        return engine.loader();
    }

    Failures failures() {
        return failures;
    }

    void addLibraries(List<Path> libraries) {
        if (!libraries.isEmpty()) {
            shell.addToClasspath(
                    libraries.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator)));
        }
    }

    /** The type of each variable, without packages, in the order of their first declarations. */
    Map<String, String> types() {
        var types = new LinkedHashMap<String, String>();
        variables.forEach((name, variable) ->
                types.put(name, variable.snippet().typeName().replaceAll("\\b([a-z]\\w*\\.)+", "")));
        return types;
    }

    @Nullable
    Object valueOf(String name) {
        var variable = variables.get(name);
        return variable == null ? null : read(variable.field());
    }

    /** Compiles and runs one snippet, whose text begins at a place. */
    Step run(String code, Place origin) throws Rejected {
        if (isDeclaredAlready(code)) {
            return Step.NONE;
        }
        preload.yieldTo(code);
        var declaration = Declaration.of(code).filter(d -> d.inferred() || variables.containsKey(d.name()));
        var type = declaration.flatMap(d -> declaredType(code));
        if (type.isPresent()) {
            try {
                return declare(declaration.get(), type.get(), origin);
            } catch (Rejected unspeakable) {
                // Some inferred types cannot be written down, and errors must point into the user's own text.
                return evaluate(code, origin);
            }
        }
        return evaluate(code, origin);
    }

    @Override
    public void close() {
        shell.close();
    }

    /** Replacing a class, or a method that it calls, by its twin would orphan its instances. */
    private boolean isDeclaredAlready(String code) {
        return Stream.concat(shell.types(), shell.methods())
                .anyMatch(known -> shell.status(known) == Snippet.Status.VALID
                        && known.source().strip().equals(code.strip()));
    }

    private Optional<String> declaredType(String code) {
        var snippets = analysis().sourceToSnippets(code);
        return snippets.size() == 1 && snippets.get(0) instanceof VarSnippet variable
                ? Optional.of(variable.typeName())
                : Optional.empty();
    }

    /**
     * JShell recompiles, and so empties, a {@code var} whenever something in its initializer is redeclared. With its
     * type written out, a variable depends on that type alone.
     */
    private Step declare(Declaration declaration, String type, Place origin) throws Rejected {
        String name = declaration.name();
        var old = variables.get(name);
        if (old == null) {
            return evaluate(declaration.as(type, name), origin);
        }
        if (old.snippet().typeName().equals(type)) {
            return evaluate(declaration.assignment(type), origin);
        }
        var value = evaluate(declaration.as(type, STAGING), origin);
        var staged = variables.remove(STAGING);
        evaluate(type + " " + name + ";", origin);
        var fresh = variables.get(name);
        if (staged != null && fresh != null) {
            write(fresh.field(), value.value());
            discard(staged);
        }
        return value;
    }

    private Step evaluate(String code, Place origin) throws Rejected {
        var events = shell.eval(code);
        var outcome = engine.take();
        var own = events.stream().filter(event -> event.causeSnippet() == null).toList();
        own.forEach(event -> failures.remember(event.snippet(), origin));
        keepVariables(events);
        boolean expression = false;
        for (var event : own) {
            check(event, outcome, origin);
            var kind = event.snippet().subKind();
            expression = kind == Snippet.SubKind.TEMP_VAR_EXPRESSION_SUBKIND
                    || kind == Snippet.SubKind.VAR_VALUE_SUBKIND
                    || kind == Snippet.SubKind.OTHER_EXPRESSION_SUBKIND;
            if (kind == Snippet.SubKind.TEMP_VAR_EXPRESSION_SUBKIND) {
                forget((VarSnippet) event.snippet());
            }
        }
        return new Step(outcome == null ? null : outcome.value(), expression, false);
    }

    private void check(SnippetEvent event, Engine.@Nullable Outcome outcome, Place origin) throws Rejected {
        var snippet = event.snippet();
        if (event.status() == Snippet.Status.REJECTED) {
            throw new Rejected(shell.diagnostics(snippet).filter(Diag::isError).toList());
        }
        if (snippet instanceof VarSnippet variable && event.status() != Snippet.Status.VALID) {
            var failure = unresolved(variable, origin);
            shell.drop(variable);
            throw failure;
        }
        var exception = event.exception();
        if (exception == null) {
            if (snippet.subKind().isExecutable() && outcome == null) {
                throw Failures.at(
                        origin, "CompileError", "The Java compiler failed on this code: write it another way.");
            }
            return;
        }
        if (snippet instanceof VarSnippet variable) {
            forget(variable);
        }
        if (exception instanceof UnresolvedReferenceException reference) {
            throw unresolved(reference.getSnippet(), origin);
        }
        var thrown = outcome == null ? null : outcome.thrown();
        throw failures.thrown(thrown == null ? exception : thrown, exception.getStackTrace(), origin);
    }

    private Failure unresolved(DeclarationSnippet snippet, Place origin) {
        String missing = shell.unresolvedDependencies(snippet).collect(Collectors.joining(" and "));
        return Failures.at(
                origin,
                "CompileError",
                missing.isEmpty()
                        ? snippet.name()
                                + " no longer compiles, since something that it uses has changed: declare it again."
                        : "cannot find symbol: " + snippet.name() + " needs " + missing + ", which is not declared.");
    }

    /** Follows the variables through a snippet's events, and carries over the value of each that was recompiled. */
    private void keepVariables(List<SnippetEvent> events) {
        var lost = new LinkedHashSet<VarSnippet>();
        for (var event : events) {
            if (!(event.snippet() instanceof VarSnippet snippet)) {
                continue;
            }
            if (shell.status(snippet) != Snippet.Status.VALID) {
                if (variables.values().removeIf(variable -> variable.snippet().equals(snippet))) {
                    lost.add(snippet);
                }
                continue;
            }
            var field = engine.field(shell, snippet);
            var old = variables.put(snippet.name(), new Variable(snippet, field));
            if (old != null && old.snippet().equals(snippet) && !old.field().equals(field)) {
                var value = read(old.field());
                if (field.getType().isInstance(value)
                        || field.getType().equals(old.field().getType())) {
                    write(field, value);
                } else if (value != null) {
                    lost.add(snippet);
                }
            }
        }
        // A variable that the snippet itself has replaced is not lost.
        lost.removeIf(snippet -> shell.status(snippet) == Snippet.Status.OVERWRITTEN);
        for (var snippet : lost) {
            variables.remove(snippet.name());
            shell.drop(snippet);
        }
        if (!lost.isEmpty()) {
            System.err.println("Warning: the type of these variables has changed, so they must be declared again: "
                    + lost.stream().map(VarSnippet::name).collect(Collectors.joining(", ")) + ".");
        }
    }

    private void forget(VarSnippet snippet) {
        var variable = variables.remove(snippet.name());
        if (variable != null) {
            discard(variable);
        }
    }

    /** A snippet's class is never unloaded, so its field would keep the value alive. */
    private void discard(Variable variable) {
        if (!variable.field().getType().isPrimitive()) {
            write(variable.field(), null);
        }
        shell.drop(variable.snippet());
    }

    private static @Nullable Object read(Field field) {
        try {
            return field.get(null);
        } catch (IllegalAccessException e) {
            throw new LinkageError(e.getMessage(), e);
        }
    }

    private static void write(Field field, @Nullable Object value) {
        try {
            field.set(null, value);
        } catch (IllegalAccessException e) {
            throw new LinkageError(e.getMessage(), e);
        }
    }
}
