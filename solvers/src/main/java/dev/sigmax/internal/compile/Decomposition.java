package dev.sigmax.internal.compile;

import dev.sigmax.internal.cones.Cone;
import dev.sigmax.internal.cones.Orthant;
import dev.sigmax.internal.cones.SemidefiniteCone;
import dev.sigmax.internal.linalg.Blas;
import dev.sigmax.internal.linalg.Cholesky;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Scratch;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.linalg.Squares;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.problem.ConicProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Splits each sparse semidefinite block along its components, and along its cliques where that pays. By Agler's theorem
 * the slack is a sum of semidefinite matrices on the cliques, so each entry that two cliques share gets a new variable
 * that moves weight between them. By Grone's, the multipliers on the cliques have a semidefinite completion.
 */
public final class Decomposition implements ConicReduction {
    /** A block with more than this share of its entries in use has no cliques worth seeking. */
    private static final double DENSE = 0.6;

    /** A block of the original program, with the first row of each of its cliques in the result. */
    private record Split(int start, int order, List<CliqueTree.Clique> cliques, int[] firstRows) {}

    private final ConicProgram original;
    private final List<Split> splits = new ArrayList<>();

    /** The result's row for each of the original's, or −1 for an entry that no clique holds. */
    private final int[] rowOf;

    private final ConicProgram program;

    public Decomposition(ConicProgram original) {
        this.original = original;
        var starts = original.starts();
        var used = original.usedRows();
        var trees = IntStream.range(0, original.cones().size())
                .mapToObj(k -> original.cones().get(k) instanceof SemidefiniteCone cone
                        ? cliques(cone, starts[k], used)
                        : List.<CliqueTree.Clique>of())
                .toList();
        if (trees.stream().allMatch(List::isEmpty)) {
            rowOf = new int[0];
            program = original;
            return;
        }
        rowOf = IntStream.range(0, original.b().length).toArray();
        // Blocks of order 1 join the orthant.
        int linear = original.linearRows();
        int next = linear
                + (int) trees.stream()
                        .flatMap(List::stream)
                        .filter(clique -> clique.indices().length == 1)
                        .count();
        var cones = new ArrayList<Cone>(List.of(new Orthant(next - starts[0])));
        for (int k = 1; k < trees.size(); k++) {
            var cliques = trees.get(k);
            if (cliques.isEmpty()) {
                cones.add(original.cones().get(k));
                for (int i = starts[k]; i < starts[k + 1]; i++) {
                    rowOf[i] = next++;
                }
                continue;
            }
            var firstRows = new int[cliques.size()];
            for (int q = 0; q < firstRows.length; q++) {
                int order = cliques.get(q).indices().length;
                firstRows[q] = order == 1 ? linear++ : next;
                if (order > 1) {
                    cones.add(new SemidefiniteCone(order, null));
                    next += Shape.symmetric(order).size();
                }
            }
            splits.add(new Split(starts[k], ((SemidefiniteCone) original.cones().get(k)).order(), cliques, firstRows));
        }
        program = assemble(next, cones);
    }

    /** The cliques of a block, or none if it stays whole. */
    private List<CliqueTree.Clique> cliques(SemidefiniteCone cone, int start, BitSet used) {
        var places = used.get(start, start + cone.size());
        if (cone.order() > 1 && places.cardinality() > Math.max(cone.order(), DENSE * cone.size())) {
            return List.of();
        }
        var shape = Shape.symmetric(cone.order());
        var a = original.a();
        int variables = (int) IntStream.range(a.rowStart(start), a.rowStart(start + cone.size()))
                .map(a::column)
                .distinct()
                .count();
        var cliques = new ArrayList<>(CliqueTree.of(
                cone.order(),
                places.stream().map(shape::row).toArray(),
                places.stream().map(shape::column).toArray(),
                variables));
        return cliques.size() == 1 && cone.order() > 1 ? List.of() : cliques;
    }

    private static int row(Split split, int q, int i, int j) {
        var indices = split.cliques().get(q).indices();
        return split.firstRows()[q]
                + Shape.symmetric(indices.length)
                        .index(Arrays.binarySearch(indices, i), Arrays.binarySearch(indices, j));
    }

    private ConicProgram assemble(int rows, List<Cone> cones) {
        var links = new ArrayList<int[]>();
        for (var split : splits) {
            var shape = Shape.symmetric(split.order());
            Arrays.fill(rowOf, split.start(), split.start() + shape.size(), -1);
            for (int q = 0; q < split.cliques().size(); q++) {
                var clique = split.cliques().get(q);
                var indices = clique.indices();
                var parent = clique.parent() < 0
                        ? new int[0]
                        : split.cliques().get(clique.parent()).indices();
                for (int u = 0; u < indices.length; u++) {
                    for (int v = u; v < indices.length; v++) {
                        int own = row(split, q, indices[u], indices[v]);
                        rowOf[split.start() + shape.index(indices[u], indices[v])] = own;
                        if (Arrays.binarySearch(parent, indices[u]) >= 0
                                && Arrays.binarySearch(parent, indices[v]) >= 0) {
                            links.add(new int[] {own, row(split, clique.parent(), indices[u], indices[v])});
                        }
                    }
                }
            }
        }
        var a = original.a();
        var entries = new Sparse.Builder(rows, a.columns() + links.size());
        for (int k = 0; k < a.count(); k++) {
            entries.add(rowOf[a.row(k)], a.column(k), a.value(k));
        }
        for (int k = 0; k < links.size(); k++) {
            entries.add(links.get(k)[0], a.columns() + k, 1);
            entries.add(links.get(k)[1], a.columns() + k, -1);
        }
        var b = new double[rows];
        IntStream.range(0, rowOf.length).filter(i -> rowOf[i] >= 0).forEach(i -> b[rowOf[i]] = original.b()[i]);
        return new ConicProgram(
                entries.build(),
                b,
                Arrays.copyOf(original.c(), a.columns() + links.size()),
                original.constant(),
                original.compliance(),
                cones);
    }

    @Override
    public ConicProgram result() {
        return program;
    }

    @Override
    public ConicProgram.Point backward(ConicProgram.Point reduced) {
        if (splits.isEmpty()) {
            return reduced;
        }
        var z = Vectors.of(rowOf.length, i -> rowOf[i] < 0 ? 0 : reduced.z()[rowOf[i]]);
        splits.stream()
                .filter(split -> split.cliques().stream().anyMatch(clique -> clique.parent() >= 0))
                .forEach(split -> complete(split, z));
        return new ConicProgram.Point(Arrays.copyOf(reduced.x(), original.c().length), z);
    }

    /** The completion of greatest determinant. From the roots down, a clique's new rows are Z[new, shared] Z[shared, shared]⁻¹ Z[shared, done]. */
    private static void complete(Split split, double[] z) {
        var shape = Shape.symmetric(split.order());
        var done = new BitSet();
        try (var scratch = new Scratch()) {
            var whole = Squares.toHeap(shape.unpack(
                            Arrays.copyOfRange(z, split.start(), split.start() + shape.size()),
                            scratch.matrix(shape.rows(), shape.rows()))
                    .mirrorUpper());
            for (int q = split.cliques().size() - 1; q >= 0; q--) {
                var indices = split.cliques().get(q).indices();
                var shared = Arrays.stream(indices).filter(done::get).toArray();
                var fresh = Arrays.stream(indices).filter(i -> !done.get(i)).toArray();
                var others = done.stream()
                        .filter(i -> Arrays.binarySearch(shared, i) < 0)
                        .toArray();
                if (shared.length > 0 && fresh.length > 0 && others.length > 0) {
                    fill(whole, fresh, shared, others);
                }
                Arrays.stream(fresh).forEach(done::set);
            }
            System.arraycopy(shape.pack(Squares.toNative(whole, scratch)), 0, z, split.start(), shape.size());
        }
    }

    private static void fill(double[][] whole, int[] fresh, int[] shared, int[] others) {
        try (var scratch = new Scratch()) {
            var solver = new Cholesky(block(whole, shared, shared, scratch));
            var weights = block(whole, fresh, shared, scratch);
            for (int k = 0; k < fresh.length; k++) {
                weights.setRow(k, solver.solve(weights.rowBlock(k, 1).toArray()));
            }
            var rows = Squares.toHeap(Blas.multiply(
                    1, weights, block(whole, shared, others, scratch), 0, scratch.matrix(fresh.length, others.length)));
            for (int k = 0; k < fresh.length; k++) {
                for (int l = 0; l < others.length; l++) {
                    whole[fresh[k]][others[l]] = rows[k][l];
                    whole[others[l]][fresh[k]] = rows[k][l];
                }
            }
        }
    }

    private static Dense block(double[][] whole, int[] rows, int[] columns, Scratch scratch) {
        var block = scratch.matrix(rows.length, columns.length);
        for (int k = 0; k < rows.length; k++) {
            var row = whole[rows[k]];
            block.setRow(k, Vectors.of(columns.length, l -> row[columns[l]]));
        }
        return block;
    }
}
