package dev.sigmax.kernel.internal.eval;

import dev.sigmax.kernel.internal.help.Resources;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import jdk.jshell.JShell;

/** The imports that every notebook and script starts with. */
final class Preload {
    /** JShell knows an import snippet by its first name. This one imports nothing, so no user's import replaces it. */
    private static final String ANCHOR = "import static dev.sigmax.base.Internal.*;";

    private static final Pattern CLAIM = Pattern.compile(
            "(?:[a-z]+\\s+)*?(?:(?:class|record|enum|interface)\\s+(\\w+)|import\\s+([\\w.]+\\.(\\w+))\\s*(?:;|$))");

    private final JShell shell;
    private final List<String> inForce = new ArrayList<>(Resources.imports());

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
        var snippet = shell.eval(inForce.stream()
                        .map(name -> "import " + name + ";")
                        .collect(Collectors.joining("", ANCHOR, "")))
                .get(0)
                .snippet();
        if (!shell.status(snippet).isActive()) {
            throw new IllegalStateException("preload.txt does not compile: "
                    + shell.diagnostics(snippet)
                            .map(error -> error.getMessage(Locale.ROOT))
                            .toList());
        }
    }
}
