package dev.sigmax.kernel.internal.source;

import java.util.Arrays;
import java.util.Collection;
import java.util.stream.Stream;

/** What a cell can declare. Java lets a variable, a function and a type have the same name. */
public record Name(Kind kind, String text) {
    /** The package of all compiled cells. JShell's analysis works in it too, and so sees what is package-private. */
    public static final String PACKAGE = "REPL";

    /** Each name lives in a generated class of its own, whose name is this and a number. */
    public static final String WRAPPER = "$Cell";

    /** The kinds of declaration. All overloads of a function are one declaration. */
    public enum Kind {
        VARIABLE,
        FUNCTION,
        TYPE
    }

    public static Name variable(String text) {
        return new Name(Kind.VARIABLE, text);
    }

    /** All that these words could refer to. */
    public static Stream<Name> readings(Collection<String> words) {
        return words.stream().flatMap(word -> Arrays.stream(Kind.values()).map(kind -> new Name(kind, word)));
    }

    /** The wrapper that a class is, or lies in, such as "$Cell3" for "REPL.$Cell3$Point"; empty for other classes. */
    public static String wrapperOf(String className) {
        int start = PACKAGE.length() + 1;
        if (!className.startsWith(PACKAGE) || !className.startsWith(WRAPPER, start)) {
            return "";
        }
        int end = start + WRAPPER.length();
        while (end < className.length() && Character.isDigit(className.charAt(end))) {
            end++;
        }
        return className.substring(start, end);
    }

    /** Text without the names of the wrappers. */
    public static String unwrapped(String text) {
        return text.replaceAll("(REPL[./])?\\$(Cell\\d+|JShell\\$\\w+)[.$]?", "");
    }
}
