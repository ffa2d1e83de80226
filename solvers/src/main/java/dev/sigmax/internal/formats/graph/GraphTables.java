package dev.sigmax.internal.formats.graph;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.data.Graph;
import dev.sigmax.data.Labels;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.formats.stream.Account;
import dev.sigmax.internal.formats.stream.Numerals;
import dev.sigmax.internal.formats.stream.Source;
import dev.sigmax.internal.formats.table.Cell;
import dev.sigmax.internal.formats.table.Grid;
import dev.sigmax.internal.formats.table.Row;
import dev.sigmax.internal.formats.table.TableReader;
import java.util.Collections;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Tells whether a table that holds a graph is a list of edges or an adjacency matrix. */
public final class GraphTables {
    /** Without a header, a row of an edge list has two ends, and at most a weight and a time. */
    private static final int WIDEST_EDGE = 4;

    private static final Set<String> EDGE_EXTENSIONS = Set.of("edges", "edgelist", "edge", "el", "gset");

    private GraphTables() {}

    /** Reads a graph from the same file, split once as a list of edges and, if need be, as a table of numbers. */
    public static Graph read(Grid asEdges, Supplier<Grid> asTable) {
        var source = asEdges.source();
        var given = source.options().adjacency();
        if (Boolean.TRUE.equals(given) || !source.options().pivot().isEmpty()) {
            return Edges.ofAdjacency(source, TableReader.read(asTable.get(), source.account()));
        }
        if (given != null || EDGE_EXTENSIONS.contains(source.extension()) || EdgeList.hasNamedEnds(asEdges)) {
            return EdgeList.read(asEdges);
        }
        var rows =
                asEdges.rows().stream().filter(row -> !row.startsLikeComment()).toList();
        int width = Stream.concat(rows.stream().limit(100), rows.stream().skip(Math.max(0, rows.size() - 100)))
                .mapToInt(row -> row.size() - row.start())
                .max()
                .orElse(0);
        boolean wide = rows.stream().skip(rows.size() / 2).limit(100).anyMatch(row -> row.numbers() > WIDEST_EDGE);
        if (!wide && rows.size() > width + 100) {
            return EdgeList.read(asEdges);
        }
        var account = new Account();
        Matrix a;
        try {
            a = TableReader.read(asTable.get(), account);
        } catch (SigmaxException e) {
            // Small tables with a fault are tried as edges only if no row could be one of an adjacency matrix.
            if (wide
                    || rows.stream()
                            .anyMatch(row ->
                                    row.numbers() > 2 && row.kind(row.start()) == Cell.Kind.TEXT && row.looksLikeData())
                    || (rows.size() == width
                            && 2 * rows.stream().filter(GraphTables::isBinary).count() > width
                            && width > 2)) {
                throw e;
            }
            return EdgeList.read(asEdges);
        }
        if (wide || isAdjacency(source, a)) {
            source.account().addAll(account);
            return Edges.ofAdjacency(source, a);
        }
        return EdgeList.read(asEdges);
    }

    private static boolean isBinary(Row row) {
        return row.cells().stream().allMatch(cell -> cell.text().matches("[01]?"));
    }

    /** Whether a table of at most four columns is an adjacency matrix. */
    private static boolean isAdjacency(Source source, Matrix a) {
        int n = a.rows();
        boolean labelled = !a.rowLabels().isEmpty() && !a.columnLabels().isEmpty();
        if (n != a.columns() || labelled) {
            return n == a.columns()
                    && !Collections.disjoint(a.rowLabels(), a.columnLabels())
                    && (n > 1 || !Double.isNaN(a.get(0, 0)));
        }
        boolean binary = true;
        boolean symmetric = true;
        boolean hollow = true;
        boolean ends = true;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                double entry = Double.isNaN(a.get(i, j)) ? 0 : a.get(i, j);
                binary &= entry == 0 || entry == 1;
                symmetric &= Double.compare(a.get(i, j), a.get(j, i)) == 0;
                hollow &= i != j || entry == 0;
                ends &= j > 1 || a.get(i, j) == Math.rint(entry);
            }
        }
        if (binary || !ends || (symmetric && hollow)) {
            return true;
        }
        if (n == WIDEST_EDGE || (n > 2 && (symmetric || hollow))) {
            throw source.fault("its " + Storage.shape(a)
                    + " numbers may be an adjacency matrix or a list of weighted edges: settle it with "
                    + Source.option("adjacency(true)") + " or adjacency(false)");
        }
        return false;
    }

    /** A graph from an array in a binary format: its adjacency matrix, or two or three columns of edges. */
    public static Graph ofArray(Source source, Matrix a) {
        var given = source.options().adjacency();
        if (given != null ? given : a.isSparse() || a.rows() == a.columns() || a.columns() < 2 || a.columns() > 3) {
            return Edges.ofAdjacency(source, a);
        }
        var edges = new Edges();
        for (int i = 0; i < a.rows(); i++) {
            var ends = new int[2];
            for (int j = 0; j < ends.length; j++) {
                if (a.get(i, j) != (long) a.get(i, j)) {
                    throw source.fault(
                            "entry " + Labels.cell(a, i, j),
                            Numerals.exact(a.get(i, j))
                                    + " is no node's number: save a square adjacency matrix, or two columns of whole numbers");
                }
                ends[j] = edges.node(Long.toString((long) a.get(i, j)));
            }
            edges.add(ends[0], ends[1]);
            if (a.columns() > 2) {
                edges.set(Edges.WEIGHT, a.get(i, 2));
            }
        }
        source.account().add("one edge to a row");
        return edges.named(source.account());
    }
}
