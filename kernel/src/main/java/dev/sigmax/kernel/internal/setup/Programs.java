package dev.sigmax.kernel.internal.setup;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds and runs other programs. */
final class Programs {
    private Programs() {}

    /** The first of these programs that is on the PATH. */
    static Optional<Path> find(String... names) {
        String[] folders = Objects.requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator, -1);
        var endings = Installation.isWindows() ? List.of(".exe", ".bat", ".cmd") : List.of("");
        return Arrays.stream(names)
                .flatMap(name -> Arrays.stream(folders)
                        .filter(folder -> !folder.isEmpty())
                        .flatMap(folder ->
                                endings.stream().map(ending -> Path.of(folder.replace("\"", ""), name + ending))))
                .filter(path -> Files.isRegularFile(path) && Files.isExecutable(path))
                .findFirst();
    }

    /** What a command prints, if it succeeds. */
    static Optional<String> output(Path program, String... arguments) {
        return output(new ProcessBuilder(command(program, List.of(arguments)))
                .redirectError(ProcessBuilder.Redirect.DISCARD));
    }

    static Optional<String> output(ProcessBuilder builder) {
        try {
            var process = builder.start();
            process.getOutputStream().close();
            String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
            return process.onExit().join().exitValue() == 0 ? Optional.of(text) : Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /** Runs a step of an installation, with all its messages on standard error, and says whether it succeeded. */
    static boolean succeeds(Path program, List<String> arguments) {
        try {
            var process = new ProcessBuilder(command(program, arguments))
                    .redirectErrorStream(true)
                    .start();
            process.getOutputStream().close();
            process.getInputStream().transferTo(System.err);
            return process.onExit().join().exitValue() == 0;
        } catch (IOException e) {
            System.err.println(e.getMessage());
            return false;
        }
    }

    static List<String> command(Path program, List<String> arguments) {
        return Stream.concat(Stream.of(program.toString()), arguments.stream()).toList();
    }
}
