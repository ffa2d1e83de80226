package dev.sigmax.kernel.internal.compiler;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import dev.sigmax.kernel.internal.source.Name;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticListener;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;

/** The JDK's compiler, on texts in memory, with Sigmax, the added libraries and the notebook's classes at hand. */
public final class Javac implements AutoCloseable {
    /** What is done with the parsed texts. The errors grow as the task goes on. */
    interface Work<T> {
        T with(JavacTask task, List<CompilationUnitTree> units, List<Complaint> errors) throws IOException;
    }

    /**
     * One of javac's errors, with positions in a text.
     *
     * @param unit which of the texts it is in
     */
    record Complaint(int unit, String code, String message, long position, long start, long end) {}

    private static final class Text extends SimpleJavaFileObject {
        private final int index;
        private final String text;

        Text(int index, String text) {
            super(ClassStore.uriOf("Cell" + index + ".java"), Kind.SOURCE);
            this.index = index;
            this.text = text;
        }

        @Override
        public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return text;
        }

        @Override
        public boolean isNameCompatible(String simpleName, Kind kind) {
            return simpleName.startsWith(Name.WRAPPER);
        }
    }

    /** Linking a concatenation through invokedynamic would take longer than compiling the cell. */
    private static final List<String> OPTIONS = List.of(
            "-proc:none", "-parameters", "-g", "-Xlint:none", "-nowarn", "-Xmaxerrs", "1000", "-XDstringConcat=inline");

    private final JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    private final StandardJavaFileManager files;
    private final ClassStore store;
    private @Nullable TaskPool pool;

    public Javac(ClassStore store) {
        this.store = store;
        files = store.over(compiler.getStandardFileManager(null, Locale.ROOT, StandardCharsets.UTF_8));
        setLibraries(List.of());
    }

    /** Puts these after Sigmax's own libraries. */
    public void setLibraries(List<Path> libraries) {
        var own = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(File::new);
        try {
            files.setLocation(
                    StandardLocation.CLASS_PATH,
                    Stream.concat(own, libraries.stream().map(Path::toFile)).toList());
            files.setLocation(StandardLocation.SOURCE_PATH, List.of());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        pool = TaskPool.ifAvailable();
    }

    <T> T run(List<String> texts, Work<T> work) {
        var sources = IntStream.range(0, texts.size())
                .<JavaFileObject>mapToObj(k -> new Text(k, texts.get(k)))
                .toList();
        var errors = new ArrayList<Complaint>();
        DiagnosticListener<JavaFileObject> listener = found -> {
            if (found.getKind() == Diagnostic.Kind.ERROR) {
                errors.add(new Complaint(
                        found.getSource() instanceof Text text ? text.index : 0,
                        found.getCode(),
                        found.getMessage(Locale.ROOT),
                        found.getPosition(),
                        found.getStartPosition(),
                        found.getEndPosition()));
            }
        };
        var result = new ArrayList<T>();
        Consumer<JavacTask> job = task -> {
            try {
                var units = new ArrayList<CompilationUnitTree>();
                task.parse().forEach(units::add);
                result.add(work.with(task, units, errors));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
        if (pool == null) {
            job.accept((JavacTask) compiler.getTask(Writer.nullWriter(), files, listener, OPTIONS, null, sources));
        } else {
            pool.run(files, listener, OPTIONS, sources, job);
        }
        return result.get(0);
    }

    /** Ends a task that has analysed its units. If it may, it writes their classes, and gives them. */
    Map<String, byte[]> finish(JavacTask task, CompilationUnitTree unit, boolean generate) throws IOException {
        var container = Trees.instance(task).getElement(new TreePath(unit));
        Consumer<Set<String>> cleaner = pool == null ? names -> {} : TaskPool.cleaner(task, container);
        if (generate) {
            task.generate();
        }
        var classes = store.takeWritten();
        cleaner.accept(classes.keySet());
        return classes;
    }

    @Override
    public void close() {
        try {
            files.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
