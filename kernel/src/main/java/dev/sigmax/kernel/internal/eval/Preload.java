package dev.sigmax.kernel.internal.eval;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import jdk.jshell.JShell;

/** The imports that every notebook and script starts with. */
public final class Preload {
    /** JShell knows an import snippet by its first name. This one imports nothing, so no user's import replaces it. */
    private static final String ANCHOR = "import static dev.sigmax.base.Internal.*;";

    private static final Pattern CLAIM = Pattern.compile(
            "(?:[a-z]+\\s+)*?(?:(?:class|record|enum|interface)\\s+(\\w+)|import\\s+([\\w.]+\\.(\\w+))\\s*(?:;|$))");

    private final JShell shell;
    private final List<String> inForce = imports();

    /** Makes the imports in a new shell. */
    Preload(JShell shell) {
        this.shell = shell;
        apply();
    }

    /** Withdraws the import of a type whose name a snippet is about to declare, or to import from elsewhere. */
    void yieldTo(String code) {
        var claim = CLAIM.matcher(code);
        if (claim.lookingAt()) {
            String ending = "." + Objects.requireNonNullElse(claim.group(1), claim.group(3));
            if (inForce.removeIf(name -> name.endsWith(ending) && !name.equals(claim.group(2)))) {
                apply();
            }
        }
    }

    /** JShell keeps an import snippet's whole text, so one compilation serves for all the imports. */
    private void apply() {
        shell.eval(inForce.stream().map(name -> "import " + name + ";").collect(Collectors.joining("", ANCHOR, "")));
    }

    /** Each as it would follow the word {@code import}. */
    public static List<String> imports() {
        var imports = new ArrayList<>(read("/dev/sigmax/preload.txt"));
        imports.addAll(read("/dev/sigmax/kernel/preload.txt"));
        return imports;
    }

    private static List<String> read(String resource) {
        try (var in = Objects.requireNonNull(Preload.class.getResourceAsStream(resource), resource)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .map(String::strip)
                    .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
