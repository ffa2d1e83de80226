package dev.sigmax.kernel;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.UserPaths;
import dev.sigmax.kernel.internal.eval.Evaluator;
import dev.sigmax.kernel.internal.help.Help;
import dev.sigmax.kernel.internal.render.Markup;
import dev.sigmax.kernel.internal.render.Renderers;
import dev.sigmax.kernel.internal.render.Saver;
import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What notebooks and scripts can do besides mathematics: show things, save them, and ask. */
public final class Notebook {
    private Notebook() {}

    /**
     * Shows a value now: a model, a solution, a matrix, a table, a chart of Sigmax's or of XChart's, an image, or
     * anything else by its {@code toString}. Outside a notebook it prints the plain-text form.
     *
     * <pre>for (int n = 2; n < 4; n++) display(identity(n));</pre>
     */
    public static void display(@Nullable Object value) {
        var frontend = Evaluator.frontend();
        if (frontend == null) {
            System.out.println(Renderers.text(value));
        } else {
            frontend.display(value);
        }
    }

    /**
     * Saves a chart as .svg, .png or .pdf, a table as .csv, .md or .tex, and those or a whole report as .html. An
     * existing file is replaced in one step.
     *
     * <pre>save(heatmap(identity(5)), "figure.pdf");</pre>
     */
    public static void save(Object chartOrTable, String path) {
        save(chartOrTable, UserPaths.of(path));
    }

    /** The same, to a path. */
    public static void save(Object chartOrTable, Path path) {
        Saver.save(chartOrTable, path);
    }

    /** A value that a notebook shows as this HTML. */
    public static Object html(String source) {
        return new Markup("text/html", source);
    }

    /** A value that a notebook shows as this Markdown. */
    public static Object markdown(String source) {
        return new Markup("text/markdown", source);
    }

    /**
     * A value that a notebook shows as this LaTeX. Without dollar signs or an environment, all of it is mathematics.
     *
     * <pre>latex("\\|A\\|_2 = \\sigma_1")</pre>
     */
    public static Object latex(String source) {
        boolean delimited = source.matches("(?s).*(?<!\\\\)\\$.*|\\s*\\\\(begin|\\[|\\().*");
        return new Markup("text/latex", delimited ? source : "$\\displaystyle " + source + "$");
    }

    /**
     * From now on, shows each value of a type as whatever a function makes of it: HTML, a table, a chart.
     *
     * <pre>renderer(java.time.Duration.class, d -> markdown("**" + d.toSeconds() + "** s"));</pre>
     */
    public static <T> void renderer(Class<T> type, Function<? super T, ?> function) {
        Renderers.register(type, function);
    }

    /** Asks the user for one line. {@code System.in} works too. */
    public static String input(String prompt) {
        var frontend = Evaluator.frontend();
        String line = frontend == null ? null : frontend.readLine(prompt);
        if (line == null) {
            throw new SigmaxException("There is no input to read: pass the value as an argument or a parameter.");
        }
        return line;
    }

    /** Prints examples, the names of all preloaded functions, and the magics. */
    public static void help() {
        System.out.println(Help.overview());
    }

    /**
     * Prints the documentation of a function, a type or a method, or a model to start from on a topic.
     *
     * <pre>help("heatmap"); help("Matrix"); help("Matrix.times"); help("warmStart"); help("lasso");</pre>
     */
    public static void help(String name) {
        System.out.println(Help.on(name));
    }

    /** Prints what can be done with a value. */
    public static void help(Object value) {
        help((value instanceof Class<?> type ? type : value.getClass()).getSimpleName());
    }
}
