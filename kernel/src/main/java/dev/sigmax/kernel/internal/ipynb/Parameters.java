package dev.sigmax.kernel.internal.ipynb;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import dev.sigmax.kernel.internal.source.Literals;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.lang.model.SourceVersion;

/** Writes the cell that gives a notebook the parameters from the command line. */
final class Parameters {
    private static final String HEADING = "// Parameters\n";
    private static final String LITERAL = "true|false|-?(0|[1-9]\\d{0,8})(\\.\\d+)?([eE][-+]?\\d+)?";

    private Parameters() {}

    /** Assigns to variables that exist. A value is text if its variable is, and otherwise a Java expression. */
    static String assignments(Map<String, String> values, Map<String, String> types) {
        return values.entrySet().stream()
                .map(entry -> {
                    String type = types.get(entry.getKey());
                    if (type == null) {
                        var known = types.keySet().stream()
                                .filter(name -> !name.equals("args"))
                                .toList();
                        throw new SigmaxException("The notebook has no parameter " + entry.getKey() + ": "
                                + (known.isEmpty()
                                        ? "declare it in the cell tagged \"parameters\"."
                                        : "it has " + Words.list(known) + "."));
                    }
                    return entry.getKey() + " = " + expression(entry.getValue(), type) + ";";
                })
                .collect(Collectors.joining("\n", HEADING, ""));
    }

    /** Declares variables: numbers and truth values as such, and all else as text. */
    static String declarations(Map<String, String> values) {
        return values.entrySet().stream()
                .map(entry -> {
                    String name = entry.getKey();
                    if (!SourceVersion.isIdentifier(name) || SourceVersion.isKeyword(name)) {
                        throw new SigmaxException(
                                "\"" + name + "\" cannot name a parameter: use a Java variable's name.");
                    }
                    String value = entry.getValue();
                    return "var " + name + " = " + (value.matches(LITERAL) ? value : Literals.string(value)) + ";";
                })
                .collect(Collectors.joining("\n", HEADING, ""));
    }

    private static String expression(String value, String type) {
        if (value.matches("-?\\d+")) {
            // Java would read 010 as octal, and refuse a long without its suffix.
            String digits = value.replaceFirst("^(-?)0+(?=\\d)", "$1");
            if (List.of("int", "long", "double").contains(type)) {
                return digits + (type.equals("long") ? "L" : type.equals("double") ? ".0" : "");
            }
        }
        return switch (type) {
            case "String" -> Literals.string(value);
            case "Path" -> "java.nio.file.Path.of(" + Literals.string(value) + ")";
            case "float" -> "(float) (" + value + ")";
            default -> value;
        };
    }
}
