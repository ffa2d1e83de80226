package dev.sigmax.kernel.internal.compiler;

import dev.sigmax.kernel.internal.operators.Code;
import dev.sigmax.kernel.internal.operators.Rewriting;
import dev.sigmax.kernel.internal.source.MappedText;
import dev.sigmax.kernel.internal.source.Name;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A class that is generated around a user's code.
 *
 * @param imports their targets, such as "static java.lang.Math.*"
 */
public record Wrapper(String name, List<String> imports, List<Part> parts) {
    /** The method that runs a statement or an expression. */
    public static final String RUN = "$run";

    /** The local variable whose type is that of the expression. */
    public static final String VALUE = "$value";

    private static final String METHOD = " " + RUN + "() throws Throwable { ";

    /** The characters of a snippet from one position to another, and what is generated around them. */
    public record Part(String before, Code code, int from, int to, String after) {
        /** A function or a type. */
        public static Part member(Code code) {
            return new Part("public static ", code, 0, code.text().length(), "\n");
        }

        /** A statement. */
        public static Part statement(Code code) {
            return new Part("public static void" + METHOD, code, 0, code.text().length(), "\n}");
        }

        /** A call that gives no value. */
        public static Part call(Code code, int end) {
            return new Part("public static void" + METHOD, code, 0, end, "\n;}");
        }

        /** An expression that is run for its value, which has a type or "var". Without one, the value is null. */
        public static Part value(String type, Code code, int from, int to) {
            String declaration = "public static Object" + METHOD + type + " " + VALUE;
            return from == to
                    ? new Part(declaration, code, from, to, "; return null; }")
                    : new Part(declaration + " = ", code, from, to, "; return " + VALUE + "; }");
        }
    }

    MappedText text(Rewriting rewriting) {
        var text = new MappedText();
        String header = imports.stream().map(target -> "import " + target + ";").collect(Collectors.joining());
        text.insert(
                "package " + Name.PACKAGE + ";" + header + "public class " + name + " { ",
                parts.get(0).code().origin());
        for (var part : parts) {
            var origin = part.code().origin();
            text.insert(part.before(), origin);
            rewriting.write(part.code(), part.from(), part.to(), text);
            text.insert(part.after(), origin.plus(Math.max(0, part.to() - 1)));
        }
        text.insert("}", text.placeOf(Integer.MAX_VALUE));
        return text;
    }
}
