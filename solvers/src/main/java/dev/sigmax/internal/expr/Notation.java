package dev.sigmax.internal.expr;

import dev.sigmax.base.Words;
import dev.sigmax.data.ComplexMatrices;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import java.util.stream.Collectors;

/** How an expression is written: in LaTeX for a notebook, and in Unicode for a terminal and for messages. */
public record Notation(String latex, String text, boolean sum) {
    /** Longer than this, a formula is no help to a reader. */
    private static final int LONGEST = 400;

    /** What stands for a formula that is too long to show. */
    static final Notation ELLIPSIS = new Notation("\\cdots", "…", false);

    public Notation {
        if (text.length() > LONGEST) {
            latex = "\\cdots";
            text = "…";
        }
    }

    /** A user's name, which stays text. */
    public static Notation name(String name) {
        if (name.length() == 1 && name.charAt(0) < 128 && Character.isLetter(name.charAt(0))) {
            return new Notation(name, name, false);
        }
        String escaped = name.codePoints().mapToObj(Notation::character).collect(Collectors.joining());
        return new Notation(("\\text{" + escaped + "}").replace("\\text{}", "{}"), name, false);
    }

    /** One character within LaTeX's text. Those that are special there are set as mathematics, which every renderer knows. */
    private static String character(int c) {
        String symbol = switch (c) {
            case '_', '%', '&', '#', '{', '}' -> "\\" + (char) c;
            case '\\' -> "\\backslash";
            case '^' -> "\\hat{}";
            case '~' -> "{\\sim}";
            case '<' -> "{\\lt}";
            case '>' -> "{\\gt}";
            default -> "";
        };
        if (!symbol.isEmpty()) {
            return "}" + symbol + "\\text{";
        }
        // A dollar sign would end the formula, so its wide form stands in for it.
        return c == '$' ? "＄" : Character.isISOControl(c) ? "?" : Character.toString(c);
    }

    /** A call of a function, with "#" for its operands and then some numbers. */
    public static Notation call(String function, double... numbers) {
        var arguments = new Notation("#", "#", false);
        for (double number : numbers) {
            arguments = arguments.join(",", ", ", number(number));
        }
        return arguments.inside("\\operatorname{" + function + "}(#)", function + "(#)");
    }

    public static Notation number(double value) {
        String text = Words.number(value, 4);
        return new Notation(text.contains("e") ? text.replace("e", " \\cdot 10^{") + "}" : text, text, false);
    }

    /** A matrix of data, known by its shape. */
    public static Notation data(Matrix a) {
        if (a.isComplex() && a.rows() == 1 && a.columns() == 1) {
            double re = ComplexMatrices.real(a).get(0);
            double im = ComplexMatrices.imaginary(a).get(0);
            var imaginary = number(re == 0 ? im : Math.abs(im)).inside("#i", "#i");
            return re == 0
                    ? imaginary
                    : im < 0 ? number(re).minus(imaginary) : number(re).plus(imaginary);
        }
        return a.rows() == 1 && a.columns() == 1
                ? number(a.get(0, 0))
                : new Notation("[" + a.rows() + "{\\times}" + a.columns() + "]", "[" + Storage.shape(a) + "]", false);
    }

    /** Puts this notation in the place of the "#" in each pattern. */
    public Notation inside(String latexPattern, String textPattern) {
        return new Notation(latexPattern.replace("#", latex), textPattern.replace("#", text), false);
    }

    /** In brackets if it is a sum. */
    public Notation factor() {
        return sum ? inside("\\left(#\\right)", "(#)") : this;
    }

    public Notation join(String latexSign, String textSign, Notation other) {
        return new Notation(latex + " " + latexSign + " " + other.latex, text + textSign + other.text, false);
    }

    public Notation plus(Notation other) {
        return new Notation(latex + " + " + other.latex, text + " + " + other.text, true);
    }

    public Notation minus(Notation other) {
        return new Notation(latex + " - " + other.factor().latex, text + " − " + other.factor().text, true);
    }

    public Notation times(Notation other) {
        return factor().join("\\,", "·", other.factor());
    }

    public Notation times(double factor) {
        return factor == -1 ? factor().inside("-#", "−#") : number(factor).times(this);
    }

    @Override
    public String toString() {
        return text;
    }
}
