package dev.sigmax.kernel.internal.workspace;

import dev.sigmax.kernel.internal.compiler.ClassStore;
import dev.sigmax.kernel.internal.compiler.Compiled;
import dev.sigmax.kernel.internal.compiler.Javac;
import dev.sigmax.kernel.internal.compiler.Parser;
import dev.sigmax.kernel.internal.compiler.Snippet;
import dev.sigmax.kernel.internal.compiler.StaticType;
import dev.sigmax.kernel.internal.compiler.Wrapper;
import dev.sigmax.kernel.internal.compiler.WrapperCompiler;
import dev.sigmax.kernel.internal.errors.Failures;
import dev.sigmax.kernel.internal.errors.Hints;
import dev.sigmax.kernel.internal.execution.Nd4jDefaults;
import dev.sigmax.kernel.internal.execution.Runner;
import dev.sigmax.kernel.internal.linking.SnippetLoader;
import dev.sigmax.kernel.internal.operators.Code;
import dev.sigmax.kernel.internal.source.Failure;
import dev.sigmax.kernel.internal.source.Name;
import dev.sigmax.kernel.internal.source.Place;
import dev.sigmax.kernel.internal.source.Problem;
import dev.sigmax.kernel.internal.source.Rejected;
import dev.sigmax.kernel.internal.source.Source;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;

/**
 * A notebook's declarations, and the running of snippets among them. Running a declaration again never empties another
 * variable, one that fails leaves everything as it was, and code that was made earlier follows an edit.
 */
public final class Workspace implements AutoCloseable {
    /** The variable that holds the last result, unless the user has one of this name. */
    public static final String LAST_RESULT = "ans";

    private static final String NOT_INFERRED = "compiler.err.cant.infer.local.var.type";

    private final ClassStore store = new ClassStore();
    private final Javac javac = new Javac(store);
    private final WrapperCompiler compiler = new WrapperCompiler(javac);
    private final SnippetLoader loader = new SnippetLoader();
    private final Scope scope = new Scope(loader.linker());
    private final Variables variables = new Variables(scope, loader, store, compiler::newName);
    private final Definitions definitions = new Definitions(scope, variables, compiler, loader, store);
    private final ForwardReferences forward = new ForwardReferences(definitions);
    private final Parser parser = new Parser(javac, variables::asOperand);
    private final List<Path> libraries = new ArrayList<>();
    private final Runner runner;
    private boolean keepsLastResult = true;

    public Workspace(Runner runner) {
        this.runner = runner;
    }

    /** Compiles and runs one snippet, whose text begins at a place. */
    public Step run(String code, Place origin) throws Rejected {
        var snippet = parser.parse(code, origin);
        var rest = origin.plus(code.length());
        if (snippet instanceof Snippet.Definition definition) {
            forward.add(definition);
            warn(forward.settle(rest));
            return Step.NONE;
        }
        if (forward.holds(snippet.words())) {
            settle(origin.source());
        }
        var step = execute(snippet);
        variables.noteMethods(this::isTheUsers);
        if (snippet instanceof Snippet.Variables) {
            warn(forward.settle(rest));
        }
        return step;
    }

    /** Makes the definitions that were waiting for the rest of a source. */
    public void settle(Source source) throws Rejected {
        warn(forward.settle(source.at(source.text().length())));
    }

    /** Ends a cell, whether or not it failed. */
    public void endCell() {
        forward.clear();
        var lost = definitions.takeLostVariables().stream()
                .filter(this::isTheUsers)
                .toList();
        if (!lost.isEmpty()) {
            System.err.println("Warning: the type of these variables has changed, so they must be declared again: "
                    + String.join(", ", lost) + ".");
        }
    }

    /** Keeps a result for the next cell. */
    public void remember(Step result) {
        if (keepsLastResult && result.value() != null && result.type() != null) {
            store(LAST_RESULT, result.type(), result.value());
        }
    }

    /** Runs something as the user's code is run: it can be interrupted, and whatever it throws becomes a failure. */
    public @Nullable Object call(Place place, Callable<@Nullable Object> code) {
        try {
            return runner.call(loader, code);
        } catch (ExecutionException e) {
            var thrown = e.getCause() instanceof InvocationTargetException wrapper ? wrapper.getCause() : e.getCause();
            throw runner.interrupted()
                    ? Failure.interrupted()
                    : Failures.thrown(Objects.requireNonNull(thrown), loader::placeOf, place);
        }
    }

    /** The failure that explains a refusal in terms of this notebook's names. */
    public Failure explain(Rejected rejected) {
        return Failures.compilation(rejected.problems(), new Hints(scope.names(), loader.linker()::refusal, loader));
    }

    /** Removes the variable, the functions and the type of a name, and says whether there was any. */
    public boolean drop(String word) {
        String reason = word + " was removed by %drop: declare it again.";
        boolean found = variables.has(word);
        if (found) {
            variables.drop(word, reason);
        }
        found |= definitions.drop(new Name(Name.Kind.FUNCTION, word), reason);
        found |= definitions.drop(new Name(Name.Kind.TYPE, word), reason);
        definitions.refresh();
        return found;
    }

    public void addLibraries(List<Path> added) {
        added.stream().filter(path -> !libraries.contains(path)).forEach(path -> {
            libraries.add(path);
            loader.addLibrary(path);
        });
        javac.setLibraries(libraries);
    }

    public List<Path> libraries() {
        return List.copyOf(libraries);
    }

    /** The type of each of the user's variables, without packages, in the order of their first declarations. */
    public Map<String, String> types() {
        var types = variables.types();
        types.keySet().removeIf(name -> !isTheUsers(name));
        return types;
    }

    public @Nullable Object valueOf(String name) {
        return variables.valueOf(name);
    }

    /** The imports under which another compiler, with {@link #classes}, sees what a cell sees. */
    public List<String> imports() {
        return scope.allImports();
    }

    public ClassStore classes() {
        return store;
    }

    public Parser parser() {
        return parser;
    }

    @Override
    public void close() {
        javac.close();
    }

    private boolean isTheUsers(String variable) {
        return !(keepsLastResult && variable.equals(LAST_RESULT));
    }

    private Step execute(Snippet snippet) throws Rejected {
        var code = snippet.code();
        if (snippet instanceof Snippet.Import imported) {
            var nothing = new Wrapper.Part("", code, 0, 0, "");
            compiler.compile(List.of(new Wrapper(compiler.newName(), List.of(imported.target()), List.of(nothing))));
            scope.addImport(imported.target());
            return Step.NONE;
        } else if (snippet instanceof Snippet.Variables declaration) {
            var step = Step.NONE;
            for (var declarator : declaration.declarators()) {
                step = declare(declaration, declarator);
            }
            return step;
        } else if (snippet instanceof Snippet.Value value) {
            var compiled = compileValue(value);
            return new Step(invoke(compiled, code), compiled.type(), !value.assigns(), false);
        }
        invoke(compile(snippet, Wrapper.Part.statement(code)), code);
        return Step.NONE;
    }

    /** Only the compiler can tell a call that gives nothing from one that gives a value. */
    private Compiled compileValue(Snippet.Value value) throws Rejected {
        try {
            return compile(value, Wrapper.Part.value("var", value.code(), 0, value.end()));
        } catch (Rejected rejected) {
            var untyped = rejected.problems().stream()
                    .filter(problem -> problem.code().equals(NOT_INFERRED)
                            && problem.message().contains(Wrapper.VALUE))
                    .findFirst();
            return compile(
                    value,
                    untyped.orElseThrow(() -> rejected).message().contains("void")
                            ? Wrapper.Part.call(value.code(), value.end())
                            : Wrapper.Part.value("Object", value.code(), 0, value.end()));
        }
    }

    /** The initializer runs before the variable changes, so it sees the old value, and a failure leaves that alone. */
    private Step declare(Snippet.Variables declaration, Snippet.Declarator declarator) throws Rejected {
        var code = declaration.code();
        String name = declarator.name();
        String initializer = code.text().substring(declarator.start(), declarator.end());
        boolean recursive = !variables.has(name)
                && !declarator.type().equals("var")
                && initializer.matches("(?s).*(->|\\)\\s*\\{).*")
                && Parser.wordsIn(initializer).contains(name);
        if (recursive) {
            declare(declaration, new Snippet.Declarator(name, declarator.type(), 0, 0));
        }
        try {
            var compiled = compile(
                    declaration, Wrapper.Part.value(declarator.type(), code, declarator.start(), declarator.end()));
            var value = invoke(compiled, code);
            keepsLastResult &= !name.equals(LAST_RESULT);
            store(name, Objects.requireNonNull(compiled.type()), value);
            return new Step(value, compiled.type(), false, false);
        } catch (Rejected | Failure failed) {
            if (recursive) {
                variables.drop(name, "The declaration of " + name + " failed: mend it and run it again.");
            }
            throw failed;
        }
    }

    private void store(String name, StaticType type, @Nullable Object value) {
        if (variables.set(name, type, value)) {
            definitions.refresh();
        }
    }

    private Compiled compile(Snippet snippet, Wrapper.Part part) throws Rejected {
        String name = compiler.newName();
        var compiled = compiler.compile(
                        List.of(new Wrapper(name, scope.importsFor(snippet.words(), Map.of(), name), List.of(part))))
                .get(0);
        loader.add(compiled, false);
        // Later cells need the class of an anonymous object to reach its members.
        if (compiled.type() != null && compiled.type().mentions(name)) {
            store.publish(compiled.classes());
        }
        warn(compiled.warnings());
        return compiled;
    }

    private @Nullable Object invoke(Compiled compiled, Code code) {
        if (runner.interrupted()) {
            throw Failure.interrupted();
        }
        return call(code.origin(), () -> {
            if (loader.usesNd4j()) {
                Nd4jDefaults.apply();
            }
            return loader.wrapper(compiled.wrapper()).getMethod(Wrapper.RUN).invoke(null);
        });
    }

    private static void warn(List<Problem> warnings) {
        warnings.forEach(warning -> System.err.println(
                "Warning: " + warning.message() + " (" + warning.start().label() + ")"));
    }
}
