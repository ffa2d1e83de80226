package dev.sigmax.kernel.internal.eval;

import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import jdk.jshell.JShell;
import jdk.jshell.VarSnippet;
import jdk.jshell.execution.DirectExecutionControl;
import jdk.jshell.spi.ExecutionControl;
import jdk.jshell.spi.ExecutionControlProvider;
import jdk.jshell.spi.ExecutionEnv;
import org.jspecify.annotations.Nullable;

/** Runs JShell's snippets in this process, on a {@link Runner}, and keeps their outcomes as objects, not as text. */
final class Engine extends DirectExecutionControl implements ExecutionControlProvider {
    /** What a snippet returned or threw. */
    record Outcome(@Nullable Object value, @Nullable Throwable thrown) {}

    private final Runner runner;
    private @Nullable Outcome outcome;
    private ClassLoader loader = Engine.class.getClassLoader();
    private @Nullable Field asked;
    private boolean usesNd4j;

    Engine(Runner runner) {
        this.runner = runner;
    }

    /** The outcome of the snippet that ran last, which is then forgotten; null if none has run since. */
    @Nullable
    Outcome take() {
        var taken = outcome;
        outcome = null;
        return taken;
    }

    /** The loader of the snippets, and of the libraries that were added. */
    ClassLoader loader() {
        return loader;
    }

    /** The static field that holds a variable. JShell names it only when it is asked for the variable's value. */
    Field field(JShell shell, VarSnippet variable) {
        shell.varValue(variable);
        return Objects.requireNonNull(asked);
    }

    @Override
    public String varValue(String className, String name) throws InternalException {
        try {
            asked = findClass(className).getDeclaredField(name);
            asked.setAccessible(true);
            return "";
        } catch (ReflectiveOperationException e) {
            throw new InternalException(e.toString());
        }
    }

    @Override
    public void load(ClassBytecodes[] classes)
            throws ClassInstallException, NotImplementedException, EngineTerminationException {
        for (var one : classes) {
            usesNd4j |= new String(one.bytecodes(), StandardCharsets.ISO_8859_1).contains("org/nd4j/");
        }
        super.load(Arrays.stream(classes)
                .map(one -> new ClassBytecodes(one.name(), Instrumenter.rewrite(one.bytecodes())))
                .toArray(ClassBytecodes[]::new));
    }

    @Override
    protected String invoke(Method snippet) throws InvocationTargetException {

        try {
            if (runner.interrupted()) {
                throw new ExecutionException(new Checkpoint.Stopped());
            }
            loader = snippet.getDeclaringClass().getClassLoader();
            var value = runner.call(loader, () -> {
                if (usesNd4j) {
                    Nd4jDefaults.apply();
                }
                return snippet.invoke(null);
            });
            outcome = new Outcome(value, null);
            return "";
        } catch (ExecutionException e) {
            var thrown = Objects.requireNonNull(
                    e.getCause() instanceof InvocationTargetException wrapper ? wrapper.getCause() : e.getCause());
            outcome = new Outcome(null, thrown);
            throw new InvocationTargetException(thrown);
        }
    }

    @Override
    public String name() {
        return "sigmax";
    }

    @Override
    public ExecutionControl generate(ExecutionEnv environment, Map<String, String> parameters) {
        return this;
    }
}
