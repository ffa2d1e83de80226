package dev.sigmax.kernel.internal.editor;

import dev.sigmax.kernel.internal.workspace.Workspace;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jdk.jshell.JShell;
import jdk.jshell.SourceCodeAnalysis;
import jdk.jshell.execution.DirectExecutionControl;
import jdk.jshell.spi.ExecutionControl;
import jdk.jshell.spi.ExecutionControlProvider;
import jdk.jshell.spi.ExecutionEnv;

/** A JShell that runs nothing. It finds where snippets end, and it completes names among a workspace's declarations. */
public final class Analyzer implements AutoCloseable {
    /** JShell knows an import snippet by its first name and keeps its whole text, so this one replaces the last. */
    private static final String ANCHOR = "import static dev.sigmax.base.Internal.*;";

    private final Workspace workspace;
    private final JShell shell;
    private final Set<String> classPath = new HashSet<>();
    private List<String> imports = List.of();

    public Analyzer(Workspace workspace) {
        this.workspace = workspace;
        var engine = new ExecutionControlProvider() {
            @Override
            public String name() {
                return "none";
            }

            @Override
            public ExecutionControl generate(ExecutionEnv environment, Map<String, String> parameters) {
                return new DirectExecutionControl();
            }
        };
        shell = JShell.builder()
                .executionEngine(engine, Map.of())
                .fileManager(workspace.classes()::over)
                .build();
    }

    /** An analysis that is good for syntax alone. */
    public SourceCodeAnalysis syntax() {
        return shell.sourceCodeAnalysis();
    }

    /** An analysis that knows the workspace's names as they are now. */
    SourceCodeAnalysis semantics() {
        Stream.concat(
                        Stream.of(System.getProperty("java.class.path")),
                        workspace.libraries().stream().map(Path::toString))
                .filter(classPath::add)
                .forEach(shell::addToClasspath);
        var current = workspace.imports();
        if (!current.equals(imports)) {
            imports = current;
            shell.eval(current.stream()
                    .map(target -> "import " + target + ";")
                    .collect(Collectors.joining("", ANCHOR, "")));
        }
        return shell.sourceCodeAnalysis();
    }

    @Override
    public void close() {
        shell.close();
    }
}
