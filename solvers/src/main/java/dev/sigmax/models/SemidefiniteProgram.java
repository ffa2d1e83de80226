package dev.sigmax.models;

import dev.sigmax.base.Require;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import dev.sigmax.data.Checks;
import dev.sigmax.data.Labels;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.dsl.Constraint;
import dev.sigmax.dsl.Dsl;
import dev.sigmax.dsl.Program;
import dev.sigmax.dsl.Typesetting;
import dev.sigmax.internal.expr.Statement;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.maps.SparseMap;
import dev.sigmax.solve.Model;
import dev.sigmax.view.Formula;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** SDPA's primal: minimize cᵀx subject to Σ xₖFₖ − F₀ ⪰ 0, block by block. */
final class SemidefiniteProgram extends Model {
    private final Program program;
    private final String sizes;

    SemidefiniteProgram(Matrix cost, int[] blockSizes, List<Matrix> matrices) {
        int m = cost.rows();
        if (cost.columns() != 1 || matrices.size() != m + 1) {
            throw new SigmaxException("c is " + Storage.shape(cost) + " and there are " + matrices.size()
                    + " matrices: give a column of m costs, and the matrices F0 to Fm.");
        }
        var starts = new int[blockSizes.length + 1];
        for (int b = 0; b < blockSizes.length; b++) {
            starts[b + 1] = starts[b] + Require.atLeast("The size of block " + b, Math.abs(blockSizes[b]), 1);
        }
        // Blocks of order 1 and diagonal blocks are rows of one linear inequality.
        var shapes = Arrays.stream(blockSizes)
                .mapToObj(size -> size > 1 ? Shape.symmetric(size) : Shape.vector(Math.abs(size)))
                .toList();

        var maps = shapes.stream()
                .map(shape -> new Sparse.Builder(shape.size(), m))
                .toList();
        var offsets = shapes.stream()
                .map(shape -> new Sparse.Builder(shape.rows(), shape.columns()))
                .toList();
        for (int k = 0; k <= m; k++) {
            String name = "F" + k;
            var f = Checks.symmetric(Checks.finite(matrices.get(k), name), name);
            Require.that(
                    f.rows() == starts[blockSizes.length],
                    "The order of " + name,
                    f.rows(),
                    starts[blockSizes.length] + ", the sum of the blocks' sizes");
            var sparse = Storage.sparse(f);
            for (int e = 0; e < sparse.count(); e++) {
                int found = Arrays.binarySearch(starts, sparse.row(e));
                int b = found >= 0 ? found : -found - 2;
                int i = sparse.row(e) - starts[b];
                int j = sparse.column(e) - starts[b];
                var shape = shapes.get(b);
                if (j < 0 || j >= shape.rows() || (i != j && !shape.symmetric())) {
                    throw new SigmaxException(name + " has an entry at "
                            + Labels.cell(f, sparse.row(e), sparse.column(e)) + ", outside the blocks.");
                }
                int place = shape.symmetric() ? shape.index(i, j) : i;
                if (k == 0) {
                    offsets.get(b).add(i, shape.symmetric() ? j : 0, sparse.value(e));
                } else if (i <= j) {
                    maps.get(b).add(place, k - 1, shape.weight(i, j) * sparse.value(e));
                }
            }
        }
        var x = Dsl.vector("x", m);
        var constraints = new ArrayList<Constraint>();
        for (int b = 0; b < shapes.size(); b++) {
            var block = x.mapped(new SparseMap(maps.get(b).build()), shapes.get(b), "Σ xₖFₖ")
                    .minus(Storage.matrix(offsets.get(b).build()));
            constraints.add((shapes.get(b).symmetric() ? block.psd() : block.ge(0)).named("block " + (b + 1)));
        }
        program = Dsl.minimize(Dsl.inner(Checks.finite(cost, "c"), x)).subjectTo(constraints);
        sizes = Words.count(m, "variable") + ", " + Words.count(blockSizes.length, "block") + " of order "
                + starts[blockSizes.length] + " in all";
    }

    @Override
    public Statement statement() {
        return program.statement();
    }

    @Override
    public Formula formula() {
        return Typesetting.problem(
                "minimize",
                new Formula("c^{\\mathsf T} x", "cᵀx", sizes),
                List.of(new Formula("\\textstyle\\sum_k x_k F_k - F_0 \\succeq 0", "Σ xₖFₖ − F₀ ⪰ 0", "")));
    }
}
