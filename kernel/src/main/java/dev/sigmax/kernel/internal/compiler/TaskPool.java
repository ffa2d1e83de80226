package dev.sigmax.kernel.internal.compiler;

import com.sun.source.util.JavacTask;
import dev.sigmax.base.SigmaxException;
import java.io.Writer;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import javax.lang.model.element.Element;
import javax.tools.DiagnosticListener;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import org.jspecify.annotations.Nullable;

/**
 * Keeps javac's symbol tables from one compilation to the next, which makes a small one ten times as fast. JShell does
 * the same, through the same classes. They are not javac's public API, so the launcher exports their packages, and
 * where it has not, every compilation starts afresh.
 */
final class TaskPool {
    private static final String API = "com.sun.tools.javac.api";
    private static final String CODE = "com.sun.tools.javac.code";

    private final Object pool;
    private final Class<?> worker;

    private TaskPool() throws ReflectiveOperationException {
        pool = Class.forName(API + ".JavacTaskPool").getConstructor(int.class).newInstance(1);
        worker = Class.forName(API + ".JavacTaskPool$Worker");
    }

    static @Nullable TaskPool ifAvailable() {
        try {
            return JavacTask.class.getModule().isExported(CODE, TaskPool.class.getModule()) ? new TaskPool() : null;
        } catch (ReflectiveOperationException unavailable) {
            return null;
        }
    }

    /** Does some work with a task that must not be used afterwards. */
    void run(
            JavaFileManager files,
            DiagnosticListener<JavaFileObject> listener,
            List<String> options,
            List<JavaFileObject> units,
            Consumer<JavacTask> work) {
        var callback =
                Proxy.newProxyInstance(worker.getClassLoader(), new Class<?>[] {worker}, (proxy, method, task) -> {
                    work.accept((JavacTask) task[0]);
                    return null;
                });
        call(pool.getClass(), pool, "getTask", Writer.nullWriter(), files, listener, options, null, units, callback);
    }

    /**
     * What makes the next task list a package anew, and read the given classes from their files. It is asked for in
     * advance, because a task lets go of its context when it has written its classes.
     */
    static Consumer<Set<String>> cleaner(JavacTask task, Element container) {
        var context = call(task.getClass(), task, "getContext");
        var elements = task.getElements();
        var module = elements.getModuleOf(container);
        return classes -> {
            try {
                var symtab = Class.forName(CODE + ".Symtab");
                var finder = Class.forName(CODE + ".ClassFinder");
                var symbols = call(symtab, null, "instance", context);
                classes.forEach(name -> call(symtab, symbols, "removeClass", module, elements.getName(name)));
                var completer = call(finder, call(finder, null, "instance", context), "getCompleter");
                container.getClass().getField("members_field").set(container, null);
                container.getClass().getField("completer").set(container, completer);
            } catch (ReflectiveOperationException e) {
                throw changed(e);
            }
        };
    }

    private static @Nullable Object call(
            Class<?> type, @Nullable Object receiver, String name, @Nullable Object... arguments) {
        try {
            return Arrays.stream(type.getMethods())
                    .filter(method -> method.getName().equals(name) && method.getParameterCount() == arguments.length)
                    .findFirst()
                    .orElseThrow(() -> new NoSuchMethodException(name))
                    .invoke(receiver, arguments);
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e.getCause());
        } catch (ReflectiveOperationException e) {
            throw changed(e);
        }
    }

    private static SigmaxException changed(ReflectiveOperationException cause) {
        return new SigmaxException(
                "The compiler of this JDK is too new for this Sigmax: use a JDK from 17 to 25.", cause);
    }
}
