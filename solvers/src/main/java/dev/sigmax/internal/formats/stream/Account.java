package dev.sigmax.internal.formats.stream;

import dev.sigmax.base.Words;
import dev.sigmax.data.Graph;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import java.util.LinkedHashSet;
import java.util.Set;

/** Collects what a reader did to a file, for the one line that is shown with the result. */
public final class Account {
    private final Set<String> notes = new LinkedHashSet<>();

    public void add(String note) {
        if (!note.isEmpty()) {
            notes.add(note);
        }
    }

    /** Adds "3 repeated edges merged", unless the count is zero. */
    public void count(long count, String noun, String verb) {
        if (count > 0) {
            add((Words.count(count, noun) + " " + verb).strip());
        }
    }

    public void addAll(Account other) {
        notes.addAll(other.notes);
    }

    public Matrix on(Matrix a) {
        boolean rows = !a.rowLabels().isEmpty();
        boolean columns = !a.columnLabels().isEmpty();
        String labels =
                rows && columns ? ", labels on both sides" : rows ? ", row labels" : columns ? ", column labels" : "";
        return Storage.withAccount(
                a,
                after(a.rows() + " × " + a.columns() + (a.isSparse() ? " sparse" : "")
                        + (a.isComplex() ? " complex" : "") + labels));
    }

    public Graph on(Graph graph) {
        return Storage.withAccount(
                graph, after(Words.count(graph.nodeCount(), "node") + ", " + Words.count(graph.edgeCount(), "edge")));
    }

    private String after(String head) {
        return notes.isEmpty() ? head : head + ", " + String.join(", ", notes);
    }
}
