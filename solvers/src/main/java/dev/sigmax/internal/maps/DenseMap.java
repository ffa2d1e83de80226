package dev.sigmax.internal.maps;

import dev.sigmax.internal.linalg.Blas;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Scratch;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.linalg.Work;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A dense map, kept as lines of native memory that are its columns (the terms of a combination) or its rows. The lines
 * lie in one panel or in several, so that large terms are used where they are, and scaling never copies them.
 */
public final class DenseMap implements LinearMap {
    /** Small terms are copied into one panel, for one BLAS call in place of many, up to this many doubles in all. */
    private static final long STACKED_DOUBLES = 1 << 25;

    /** The doubles gathered for one rank update of a Gram matrix: few enough to stay in the cache. */
    private static final int GATHERED_DOUBLES = 1 << 18;

    private final List<Dense> panels;
    private final int lineCount;
    private final int length;
    private final boolean linesAreColumns;
    private final Weights lineScale;
    private final Weights entryScale;

    private DenseMap(List<Dense> panels, boolean linesAreColumns, Weights lineScale, Weights entryScale) {
        this.panels = panels;
        this.lineCount = panels.stream().mapToInt(Dense::rows).sum();
        this.length = panels.get(0).columns();
        this.linesAreColumns = linesAreColumns;
        this.lineScale = lineScale;
        this.entryScale = entryScale;
    }

    /** x ↦ Ax. */
    public static DenseMap ofMatrix(Dense a) {
        return new DenseMap(List.of(a), false, Weights.ONE, Weights.ONE);
    }

    /** y ↦ Σ yₖ termsₖ, with each term read row by row. */
    public static LinearMap ofTerms(List<Dense> terms) {
        int size = terms.get(0).rows() * terms.get(0).columns();
        var lines = terms.stream().map(term -> term.reshape(1, size)).toList();
        if ((long) size * terms.size() > STACKED_DOUBLES) {
            return new DenseMap(lines, true, Weights.ONE, Weights.ONE);
        }
        var panel = Dense.zeros(terms.size(), size);
        for (int k = 0; k < lines.size(); k++) {
            panel.rowBlock(k, 1).load(lines.get(k));
        }
        return ofMatrix(panel).transposed();
    }

    @Override
    public int rows() {
        return linesAreColumns ? length : lineCount;
    }

    @Override
    public int columns() {
        return linesAreColumns ? lineCount : length;
    }

    @Override
    public double[] apply(double[] x) {
        return linesAreColumns ? combineLines(x) : dotLines(x);
    }

    @Override
    public double[] adjoint(double[] z) {
        return linesAreColumns ? dotLines(z) : combineLines(z);
    }

    private double[] combineLines(double[] coefficients) {
        Work.count(Work.Kind.MAP_PRODUCT);
        try (var scratch = new Scratch()) {
            var scaled = scratch.row(lineScale.times(coefficients));
            var sum = scratch.matrix(1, length);
            int first = 0;
            for (var panel : panels) {
                if (panel.rows() == 1 && first > 0) {
                    Blas.addTo(scaled.get(0, first), panel, sum);
                } else {
                    Blas.multiplyVector(panel, true, scaled.block(0, first, 1, panel.rows()), first == 0 ? 0 : 1, sum);
                }
                first += panel.rows();
            }
            return entryScale.times(sum.toArray());
        }
    }

    private double[] dotLines(double[] vector) {
        Work.count(Work.Kind.MAP_PRODUCT);
        try (var scratch = new Scratch()) {
            var scaled = scratch.row(entryScale.times(vector));
            var products = scratch.matrix(1, lineCount);
            int first = 0;
            for (var panel : panels) {
                Blas.multiplyVector(panel, false, scaled, 0, products.block(0, first, 1, panel.rows()));
                first += panel.rows();
            }
            return lineScale.times(products.toArray());
        }
    }

    @Override
    public double cost() {
        return Maps.ENTRY_COST / 2 * lineCount * length;
    }

    @Override
    public LinearMap transposed() {
        return new DenseMap(panels, !linesAreColumns, lineScale, entryScale);
    }

    @Override
    public LinearMap scaled(Weights rowScale, Weights columnScale) {
        return new DenseMap(
                panels,
                linesAreColumns,
                lineScale.times(linesAreColumns ? columnScale : rowScale),
                entryScale.times(linesAreColumns ? rowScale : columnScale));
    }

    private Dense line(int k) {
        return panels.size() == 1 ? panels.get(0).rowBlock(k, 1) : panels.get(k);
    }

    @Override
    public Column column(int j, Scratch scratch) {
        if (linesAreColumns && entryScale.isUniform()) {
            return new Column(line(j), lineScale.at(j) * entryScale.at(0));
        }
        return LinearMap.super.column(j, scratch);
    }

    @Override
    public double[] gramDiagonal(Weights weights) {
        var entryWeights = entryScale.times(entryScale).times(linesAreColumns ? weights : Weights.ONE);
        var diagonal = new double[columns()];
        var entries = new double[length];
        for (int k = 0; k < lineCount; k++) {
            double square = lineScale.at(k) * lineScale.at(k);
            if (linesAreColumns) {
                line(k).getRow(0, entries);
                diagonal[k] = entryWeights.isUniform()
                        ? square * entryWeights.at(0) * Vectors.dot(entries, entries)
                        : square * Vectors.dot(entries, entryWeights.times(entries));
            } else if (weights.at(k) != 0) {
                line(k).getRow(0, entries);
                Vectors.addTo(diagonal, square * weights.at(k), Vectors.times(entries, entries));
            }
        }
        return linesAreColumns ? diagonal : entryWeights.times(diagonal);
    }

    /** Only rows of nonzero weight are gathered, which is how a sparse Jacobian makes the lasso's Newton step cheap. */
    @Override
    public void addGram(Weights weights, Dense target) {
        int n = columns();
        var roots = weights.map(Math::sqrt).times(linesAreColumns ? entryScale : lineScale);
        var columnScale = linesAreColumns ? lineScale : entryScale;
        var kept = IntStream.range(0, rows()).filter(i -> roots.at(i) != 0).toArray();
        int batch = Math.max(256, GATHERED_DOUBLES / n);
        for (int first = 0; first < kept.length; first += batch) {
            int count = Math.min(batch, kept.length - first);
            try (var scratch = new Scratch()) {
                var gathered = linesAreColumns ? scratch.matrix(n, count) : scratch.matrix(count, n);
                var entries = new double[gathered.columns()];
                for (int k = 0; k < gathered.rows(); k++) {
                    var line = line(linesAreColumns ? k : kept[first + k]);
                    for (int l = 0; l < entries.length; l++) {
                        entries[l] = linesAreColumns
                                ? line.get(0, kept[first + l]) * roots.at(kept[first + l]) * columnScale.at(k)
                                : line.get(0, l) * roots.at(kept[first + k]) * columnScale.at(l);
                    }
                    gathered.setRow(k, entries);
                }
                Blas.gram(1, gathered, !linesAreColumns, 1, target);
            }
        }
    }

    @Override
    public double gramCost() {
        return (double) rows() * columns() * columns() + 4 * cost();
    }
}
