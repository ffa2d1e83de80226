package dev.sigmax.internal.methods.interior;

import dev.sigmax.internal.cones.SchurComplement;
import dev.sigmax.internal.cones.SemidefinitePair;
import dev.sigmax.internal.linalg.Blas;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Lapack;
import dev.sigmax.internal.linalg.Scratch;
import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.linalg.Squares;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.problem.ConicProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Eliminates every row but the equalities E, and factors the dense M = AᵀWA + EᵀE by Cholesky's method. The equalities'
 * multipliers then come from the second Schur complement, EM⁻¹Eᵀ.
 */
final class NormalEquations extends KktSystem {
    private final int size;
    private final Map<Integer, SchurComplement> blocks;
    private final int[] equalities;
    private final Sparse equalityRows;
    private final Map<Integer, Columns> smallCones = new LinkedHashMap<>();
    private final Scratch memory = new Scratch();

    /** The upper triangle of what is added entry by entry. Row i starts at the diagonal. */
    private final double[][] sums;

    private final Dense factor;
    private final Dense halfSolved;
    private final Dense secondFactor;
    private final ConicProgram program;
    private @Nullable Sparse byVariable;
    private @Nullable OrthogonalFactor orthogonal;

    /** The columns of A that a cone's rows touch, written out. */
    private record Columns(int[] variables, double[][] entries) {}

    NormalEquations(ConicProgram program, Map<Integer, SchurComplement> blocks) {
        super(program);
        this.program = program;
        this.blocks = blocks;
        size = program.c().length;
        equalities = IntStream.range(0, starts[0]).filter(program::isEquality).toArray();
        equalityRows = program.withRows(equalities, 0, List.of()).a();
        for (int k = 1; k < program.cones().size(); k++) {
            if (!blocks.containsKey(k)) {
                smallCones.put(k, columns(program.byVariable(starts[k], starts[k + 1])));
            }
        }
        sums = IntStream.range(0, size).mapToObj(i -> new double[size - i]).toArray(double[][]::new);
        factor = memory.matrix(size, size);
        halfSolved = memory.matrix(equalities.length, size);
        secondFactor = memory.matrix(equalities.length, equalities.length);
    }

    private static Columns columns(Sparse byVariable) {
        var variables = IntStream.range(0, byVariable.count())
                .map(byVariable::row)
                .distinct()
                .toArray();
        var entries = new double[variables.length][byVariable.columns()];
        for (int k = 0; k < byVariable.count(); k++) {
            entries[Arrays.binarySearch(variables, byVariable.row(k))][byVariable.column(k)] = byVariable.value(k);
        }
        return new Columns(variables, entries);
    }

    private double weight(int i) {
        return compliance[i] > 0 ? 1 / compliance[i] : 1;
    }

    @Override
    void factor() {
        Arrays.stream(sums).forEach(row -> Arrays.fill(row, 0));
        var weights = Vectors.join(
                Vectors.of(compliance.length, this::weight),
                pairs.get(0).weigh(Vectors.filled(starts[1] - starts[0], 1)));
        addLightRows(weights);
        blocks.forEach((k, block) -> {
            var variables = block.variables();
            block.form((SemidefinitePair) pairs.get(k), (first, line) -> {
                for (int l = first; l < line.length; l++) {
                    sums[Math.min(variables[first], variables[l])][Math.abs(variables[first] - variables[l])] +=
                            line[l];
                }
            });
        });
        try (var scratch = new Scratch()) {
            var panels = List.of(heavyRows(weights, scratch), addSmallCones(scratch));
            factorShifted(factor, () -> {
                IntStream.range(0, size).forEach(i -> factor.setRun(i, i, sums[i], 0, size - i));
                panels.stream()
                        .filter(panel -> panel.rows() > 0)
                        .forEach(panel -> Blas.gram(1, panel, true, 1, factor));
            });
        }
        if (equalities.length > 0) {
            halfSolved.clear();
            IntStream.range(0, equalityRows.count())
                    .forEach(k -> halfSolved.set(equalityRows.row(k), equalityRows.column(k), equalityRows.value(k)));
            Blas.solveTriangular(factor, true, halfSolved);
            factorShifted(secondFactor, () -> Blas.gram(1, halfSolved, false, 0, secondFactor));
        }
        orthogonalize();
    }

    @Override
    boolean sharpen() {
        if (byVariable != null || !OrthogonalFactor.suits(program)) {
            return false;
        }
        byVariable = program.a().transposed();
        orthogonalize();
        return true;
    }

    private void orthogonalize() {
        if (orthogonal != null) {
            orthogonal.close();
        }
        orthogonal = byVariable == null ? null : new OrthogonalFactor(this, byVariable, factor);
    }

    /** Factors a matrix with the least relative shift of its diagonal that rounding allows. */
    private static void factorShifted(Dense matrix, Runnable form) {
        for (double shift = 4 * Math.ulp(1.0); matrix.rows() > 0; shift *= 30) {
            form.run();
            for (int i = 0; i < matrix.rows(); i++) {
                matrix.set(
                        i, i, matrix.get(i, i) > 0 ? matrix.get(i, i) * (1 + shift) : AugmentedSystem.REGULARIZATION);
            }
            if (Lapack.factor(matrix)) {
                return;
            }
            if (shift > 1) {
                throw new ArithmeticException("its Newton matrix is not positive semidefinite");
            }
        }
    }

    private void addLightRows(double[] weights) {
        var a = rows.light();
        for (int start = 0; start < a.count() && a.row(start) < weights.length; ) {
            int end = a.rowEnd(start);
            for (int k = start; k < end; k++) {
                var row = sums[a.column(k)];
                double scaled = weights[a.row(k)] * a.value(k);
                for (int l = k; l < end; l++) {
                    row[a.column(l) - a.column(k)] += scaled * a.value(l);
                }
            }
            start = end;
        }
    }

    private Dense heavyRows(double[] weights, Scratch scratch) {
        var roots = Arrays.stream(rows.heavy())
                .filter(i -> i < weights.length)
                .mapToDouble(i -> Math.sqrt(weights[i]))
                .toArray();
        var panel = scratch.matrix(roots.length, size);
        return roots.length == 0 ? panel : panel.loadScaled(rows.panel().rowBlock(0, roots.length), roots);
    }

    /** Adds (RA)ᵀ(RA) for each cone with few columns, and returns the rows RA of the others. */
    private Dense addSmallCones(Scratch scratch) {
        var wide = new ArrayList<double[]>();
        smallCones.forEach((k, columns) -> {
            var variables = columns.variables();
            var scaled =
                    Arrays.stream(columns.entries()).map(pairs.get(k)::root).toArray(double[][]::new);
            if (Rows.isHeavy(variables.length, size)) {
                for (int i = 0; i < scaled[0].length; i++) {
                    var row = new double[size];
                    for (int u = 0; u < variables.length; u++) {
                        row[variables[u]] = scaled[u][i];
                    }
                    wide.add(row);
                }
                return;
            }
            for (int u = 0; u < variables.length; u++) {
                for (int v = u; v < variables.length; v++) {
                    sums[variables[u]][variables[v] - variables[u]] += Vectors.dot(scaled[u], scaled[v]);
                }
            }
        });
        return wide.isEmpty() ? scratch.matrix(0, size) : Squares.toNative(wide.toArray(double[][]::new), scratch);
    }

    /** Δz = g − WΔs in the cones and −Δs/h in the squares, for Δs = q − AΔx. */
    private double[] multipliers(double[] ds, double[] g) {
        var dz = g.clone();
        for (int i = 0; i < compliance.length; i++) {
            dz[i] = -weight(i) * ds[i];
        }
        for (int k = 0; k < pairs.size(); k++) {
            setPart(dz, k, Vectors.minus(part(g, k), pairs.get(k).weigh(part(ds, k))));
        }
        return dz;
    }

    @Override
    Step substitute(double[] p, double[] q, double[] g) {
        var known = multipliers(q, g);
        double[] dx;
        double[] dz = null;
        var ofEqualities = Vectors.of(equalities.length, e -> -q[equalities[e]]);
        try (var scratch = new Scratch()) {
            var row = scratch.row(Vectors.minus(p, rows.transposeTimes(known)));
            if (size > 0) {
                Blas.solveTriangular(factor, true, row);
            }
            if (orthogonal != null) {
                var w = orthogonal.solve(row.toArray());
                row.load(w);
                dz = Vectors.addTo(orthogonal.multipliers(w), 1, known);
            }
            if (equalities.length > 0) {
                var dy = scratch.row(ofEqualities);
                if (size > 0) {
                    Blas.multiplyVector(halfSolved, false, row, 1, dy);
                }
                ofEqualities = Blas.solveTriangular(secondFactor, false, Blas.solveTriangular(secondFactor, true, dy))
                        .toArray();
                if (size > 0) {
                    Blas.addTo(-1, Blas.multiplyVector(halfSolved, true, dy, 0, scratch.matrix(1, size)), row);
                }
            }
            dx = size > 0 ? Blas.solveTriangular(factor, false, row).toArray() : p;
        }
        var ds = Vectors.minus(q, rows.times(dx));
        dz = dz != null ? dz : multipliers(ds, g);
        for (int e = 0; e < equalities.length; e++) {
            dz[equalities[e]] += ofEqualities[e];
        }
        Arrays.fill(ds, 0, compliance.length, 0);
        return new Step(dx, ds, dz);
    }

    @Override
    public void close() {
        if (orthogonal != null) {
            orthogonal.close();
        }
        memory.close();
    }
}
