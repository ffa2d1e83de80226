package dev.sigmax.internal.formats.array;

import dev.sigmax.base.Words;
import dev.sigmax.data.Matrix;
import dev.sigmax.internal.formats.stream.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;

/** The named arrays in a MATLAB or NumPy file, and the choice among them. */
final class Variables {
    /** The names under which a matrix's labels are stored beside it. */
    static final String ROW_LABELS = "rowLabels";

    static final String COLUMN_LABELS = "columnLabels";

    /** Where the SuiteSparse collection keeps its matrix, among right-hand sides and coordinates. */
    private static final String COLLECTION_MATRIX = "Problem.A";

    /** Something that is read only if it is chosen. */
    @FunctionalInterface
    interface Lazy<T> {
        T get() throws IOException;
    }

    /** What is taken from the variables while their file is open. */
    @FunctionalInterface
    interface Choice<T> {
        T from(Variables variables) throws IOException;
    }

    private record Variable(String name, boolean scalar, Lazy<List<Matrix>> content) {}

    private final Source source;
    private final List<Variable> variables = new ArrayList<>();
    private final Map<String, Lazy<List<String>>> texts = new HashMap<>();

    Variables(Source source) {
        this.source = source;
    }

    /** Adds numbers. {@code scalar} says that there is at most one, so that they are a setting and not the data. */
    void add(String name, boolean scalar, Lazy<List<Matrix>> content) {
        variables.add(new Variable(name, scalar, content));
    }

    void addTexts(String name, Lazy<List<String>> content) {
        texts.put(name, content);
    }

    /** The matrices of the variable that the user named, or of the only one that can be meant. */
    List<Matrix> chosen() throws IOException {
        var variable = choose();
        source.account().add("variable " + variable.name());
        source.account().count(source.options().name() == null ? variables.size() - 1 : 0, "other variable", "ignored");
        var rows = texts.getOrDefault(ROW_LABELS, List::of).get();
        var columns = texts.getOrDefault(COLUMN_LABELS, List::of).get();
        return variable.content().get().stream()
                .map(a -> a.withLabels(
                        rows.size() == a.rows() ? rows : List.of(),
                        columns.size() == a.columns() ? columns : List.of()))
                .toList();
    }

    /** Every variable whose name is wanted. Each must be one matrix. */
    Map<String, Matrix> all(Predicate<String> wanted) throws IOException {
        var found = new TreeMap<String, Matrix>();
        for (var variable : variables) {
            if (wanted.test(variable.name())) {
                var content = variable.content().get();
                if (content.size() != 1) {
                    throw source.fault(
                            "field " + variable.name(), "it holds " + content.size() + " matrices: save it as one");
                }
                found.put(variable.name(), content.get(0));
            }
        }
        return found;
    }

    private Variable choose() {
        if (variables.isEmpty()) {
            throw source.fault(
                    "it holds no array of numbers: save the matrix as a plain array, not as a table or object");
        }
        String wanted = source.options().name();
        var fitting = named(wanted == null ? COLLECTION_MATRIX : wanted);
        if (wanted != null && fitting.isEmpty()) {
            fitting = variables.stream()
                    .filter(v -> v.name().startsWith(wanted + ".") || v.name().endsWith("." + wanted))
                    .toList();
            if (fitting.isEmpty()) {
                throw source.fault("it has no array of numbers named " + Source.quote(wanted) + ": choose from "
                        + names(variables));
            }
        } else if (fitting.isEmpty()) {
            fitting = variables.stream().filter(v -> !v.scalar()).toList();
            fitting = fitting.isEmpty() ? variables : fitting;
        }
        if (fitting.size() > 1) {
            throw source.fault("it holds " + names(fitting) + ": choose one with "
                    + Source.option("name(" + Source.quote(fitting.get(0).name()) + ")"));
        }
        return fitting.get(0);
    }

    private List<Variable> named(String name) {
        return variables.stream().filter(v -> v.name().equals(name)).toList();
    }

    private static String names(List<Variable> some) {
        return Words.list(some.stream().map(v -> Source.quote(v.name())).toList());
    }
}
