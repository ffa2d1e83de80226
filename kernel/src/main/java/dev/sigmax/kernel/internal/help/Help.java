package dev.sigmax.kernel.internal.help;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The documentation of all that is preloaded, as plain text. */
public final class Help {
    private static final int WIDTH = 88;

    private Help() {}

    /** Examples, the magics, and the names of the preloaded functions. */
    public static String overview() {
        var text = new StringBuilder(Resources.text("/dev/sigmax/kernel/help.txt"))
                .append("\nTopics\n")
                .append(wrapped(String.join(", ", Topics.names()), "  "))
                .append("\n\nFunctions\n");
        for (var type : facades()) {
            String names = type.members().stream()
                    .map(Documented.Member::name)
                    .distinct()
                    .collect(Collectors.joining(", "));
            text.append("  ")
                    .append(wrapped(type.name() + ": " + names, "    ").strip())
                    .append('\n');
        }
        return text.toString().stripTrailing();
    }

    /** The names of the preloaded functions. */
    public static List<String> functionNames() {
        return facades().stream()
                .flatMap(type -> type.members().stream())
                .map(Documented.Member::name)
                .distinct()
                .toList();
    }

    /** The full names of the classes that have a preloaded function. */
    public static List<String> ownersOf(String function) {
        return facadeNames()
                .filter(name -> documented(name)
                        .anyMatch(type -> type.members().stream()
                                .anyMatch(member -> member.name().equals(function))))
                .toList();
    }

    /** The documentation of a name, and the models on a topic. It is an error if there is neither. */
    public static String on(String name) {
        String text = Stream.of(find(name.strip()), Topics.on(name))
                .flatMap(Optional::stream)
                .collect(Collectors.joining("\n\n"));
        return Optional.of(text).filter(found -> !found.isEmpty()).orElseThrow(() -> {
            String part = name.strip().toLowerCase(Locale.ROOT);
            var near = functionNames().stream()
                    .filter(known -> known.toLowerCase(Locale.ROOT).contains(part))
                    .toList();
            return new SigmaxException("There is no help on \"" + name + "\": "
                    + (near.isEmpty()
                            ? "help() lists the names and the topics."
                            : "there is on " + Words.list(near) + "."));
        });
    }

    /** The documentation of "function", "Type" or "Type.method". */
    public static Optional<String> find(String name) {
        int dot = name.lastIndexOf('.');
        String last = name.substring(dot + 1);
        var owners = dot < 0
                ? facades()
                : Documented.named(name.substring(0, dot)).stream().toList();
        String members = owners.stream()
                .flatMap(type -> type.allMembers().stream())
                .filter(member -> member.name().equals(last))
                .map(member -> member.signature() + "\n" + plain(member.comment()))
                .collect(Collectors.joining("\n\n"));
        var found = Stream.of(members.stripTrailing(), dot < 0 ? ofAnyType(name) : "")
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining("\n\n"));
        return found.isEmpty() ? Documented.named(name).map(Help::describe) : Optional.of(found);
    }

    /** The methods of this name that are called on a value. */
    private static String ofAnyType(String name) {
        var facades = facades();
        return Documented.declaring(name).stream()
                .filter(type -> !facades.contains(type))
                .flatMap(type -> type.members().stream()
                        .filter(member -> member.name().equals(name))
                        .map(member -> member.signature().replace(name + "(", type.name() + "." + name + "(") + "\n"
                                + plain(member.comment())))
                .collect(Collectors.joining("\n\n"));
    }

    /** A Javadoc comment without its markup, indented. */
    public static String plain(String javadoc) {
        var parts = new ArrayList<String>();
        String[] stretches = javadoc.split("</?pre>", -1);
        for (int k = 0; k < stretches.length; k++) {
            if (k % 2 == 1) {
                String example = stretches[k].replaceFirst("(?s)^\\s*\\{@code(.*)}\\s*$", "$1");
                parts.add(entities(example)
                        .stripTrailing()
                        .stripIndent()
                        .replaceFirst("^\\n", "")
                        .indent(8)
                        .stripTrailing());
            } else {
                Arrays.stream(stretches[k].split("<p>|<li>|\\n\\s*(?=@)", -1))
                        .map(paragraph -> paragraph
                                .replaceAll("</?(a|b|i|em|ul|ol|li|p|code|strong|sub|sup|blockquote)( [^>]*)?>", "")
                                .replaceAll("\\{@\\w+\\s+#?((?:[^{}]|\\{[^{}]*})*)}", "$1")
                                .replaceFirst("^@param\\s+(\\S+)", "$1:")
                                .replaceFirst("^@", ""))
                        .filter(paragraph -> !paragraph.isBlank())
                        .forEach(paragraph -> parts.add(wrapped(entities(paragraph), "    ")));
            }
        }
        return String.join("\n", parts);
    }

    private static String describe(Documented type) {
        var members = type.allMembers().stream().map(member -> {
            String summary = plain(member.comment().split("(?<=\\.)\\s|<p>|<pre>", 2)[0]);
            return ("  " + member.signature() + "\n" + summary.indent(2)).stripTrailing();
        });
        return Stream.concat(Stream.of(type.name(), plain(type.comment()), ""), members)
                .collect(Collectors.joining("\n"))
                .stripTrailing();
    }

    private static List<Documented> facades() {
        return facadeNames().flatMap(Help::documented).toList();
    }

    private static Stream<String> facadeNames() {
        return Resources.imports().stream()
                .filter(name -> name.startsWith("static ") && name.endsWith(".*"))
                .map(name -> name.substring("static ".length(), name.length() - 2));
    }

    private static Stream<Documented> documented(String fullName) {
        return Documented.named(fullName.substring(fullName.lastIndexOf('.') + 1)).stream();
    }

    private static String entities(String text) {
        return text.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&");
    }

    private static String wrapped(String text, String indent) {
        var lines = new StringBuilder(indent);
        int column = indent.length();
        for (String word : text.strip().split("\\s+", -1)) {
            if (column > indent.length()) {
                boolean full = column + 1 + word.length() > WIDTH;
                lines.append(full ? "\n" + indent : " ");
                column = full ? indent.length() : column + 1;
            }
            lines.append(word);
            column += word.length();
        }
        return lines.toString();
    }
}
