package dev.sigmax.internal.maps;

import dev.sigmax.internal.linalg.Backend;
import dev.sigmax.internal.linalg.Blas;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Flat;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.linalg.Work;
import dev.sigmax.internal.linalg.Workspace;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A dense map, kept as lines of native memory that are its columns (the terms of a combination) or its rows. The lines
 * lie in one panel or each in its own, so that large terms are used where they are, and scaling never copies them.
 */
public final class DenseMap implements LinearMap {
    /** Small terms are copied into one panel, for one BLAS call in place of many, up to this many doubles in all. */
    private static final long STACKED_DOUBLES = 1 << 25;

    /** A term with more doubles than this is worth a call of its own. */
    private static final int LARGEST_STACKED = 1 << 16;

    /** The doubles of a long row that stay in the cache while every line passes by. */
    private static final int STRIP = 1 << 15;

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
        if (size > LARGEST_STACKED || (long) size * terms.size() > STACKED_DOUBLES) {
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
    public void addImage(double factor, Flat x, Flat target) {
        addProduct(linesAreColumns, factor, x, target);
    }

    @Override
    public void addAdjoint(double factor, Flat z, Flat target) {
        addProduct(!linesAreColumns, factor, z, target);
    }

    private void addProduct(boolean combining, double factor, Flat x, Flat target) {
        Work.count(Work.Kind.MAP_PRODUCT);
        try (var scratch = x.scratch()) {
            // A uniform scale of the long side is applied to the short one.
            boolean folded = entryScale.isUniform();
            double multiple = folded ? factor * entryScale.at(0) : factor;
            var entryWeights = folded ? Weights.ONE : entryScale;
            if (combining) {
                var coefficients = scratch.times(multiple, lineScale.times(x, scratch));
                entryWeights.addProduct(1, combineLines(coefficients, scratch), target, scratch);
            } else {
                lineScale.addProduct(multiple, dotLines(entryWeights.times(x, scratch), scratch), target, scratch);
            }
        }
    }

    private Flat combineLines(Flat coefficients, Workspace scratch) {
        var sum = scratch.matrix(1, length);
        if (panels.size() == 1) {
            Blas.multiplyVector(panel(0, sum.backend()), true, scratch.row(coefficients), 0, sum);
        } else {
            var factors = coefficients.toArray();
            inStrips(sum.clear(), (k, line, strip) -> Blas.addTo(factors[k], line, strip));
        }
        return scratch.vector(sum);
    }

    private Flat dotLines(Flat vector, Workspace scratch) {
        var row = scratch.row(vector);
        if (panels.size() == 1) {
            return scratch.vector(
                    Blas.multiplyVector(panel(0, row.backend()), false, row, 0, scratch.matrix(1, lineCount)));
        }
        var products = new double[lineCount];
        inStrips(row, (k, line, strip) -> products[k] += Blas.dot(line, strip));
        return scratch.vector(products);
    }

    private interface StripAction {
        void accept(int k, Dense line, Dense strip);
    }

    /** Pairs each strip of a row with the same strip of every line, so that the row is read from memory only once. */
    private void inStrips(Dense row, StripAction action) {
        for (int first = 0; first < length; first += STRIP) {
            int count = Math.min(STRIP, length - first);
            var strip = row.block(0, first, 1, count);
            for (int k = 0; k < lineCount; k++) {
                action.accept(k, line(k, row.backend()).block(0, first, 1, count), strip);
            }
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

    private Dense panel(int k, Backend backend) {
        return backend.resident(panels.get(k));
    }

    private Dense line(int k, Backend backend) {
        return panels.size() == 1 ? panel(0, backend).rowBlock(k, 1) : panel(k, backend);
    }

    private Dense line(int k) {
        return line(k, Backend.host());
    }

    /** Adds a multiple of row i to the target. */
    void addRow(double factor, int i, double[] target) {
        if (linesAreColumns) {
            for (int k = 0; k < lineCount; k++) {
                double entry = panels.size() == 1
                        ? panels.get(0).get(k, i)
                        : panels.get(k).get(0, i);
                target[k] += factor * entryScale.at(i) * lineScale.at(k) * entry;
            }
        } else {
            Vectors.addTo(target, factor * lineScale.at(i), entryScale.times(line(i).toArray()));
        }
    }

    @Override
    public Column column(int j, Workspace scratch) {
        if (linesAreColumns && entryScale.isUniform()) {
            return new Column(line(j, scratch.backend()), lineScale.at(j) * entryScale.at(0));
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
            if (linesAreColumns && entryWeights.isUniform()) {
                diagonal[k] = square * entryWeights.at(0) * Blas.dot(line(k), line(k));
            } else if (linesAreColumns) {
                line(k).getRow(0, entries);
                diagonal[k] = square * Vectors.dot(entries, entryWeights.times(entries));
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
        if (linesAreColumns && roots.isUniform()) {
            addLineProducts(lineScale.times(roots).toArray(n), target);
            return;
        }
        var kept = IntStream.range(0, rows()).filter(i -> roots.at(i) != 0).toArray();
        int batch = batchRows();
        for (int first = 0; first < kept.length; first += batch) {
            int count = Math.min(batch, kept.length - first);
            try (var scratch = target.scratch()) {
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

    /** How many of the map's rows are gathered for one rank update. */
    private int batchRows() {
        return Math.max(256, GATHERED_DOUBLES / columns());
    }

    /** Adds the lines' inner products, each times the two lines' factors. No entry passes through a Java loop. */
    private void addLineProducts(double[] factors, Dense target) {
        int batch = panels.size() == 1 ? length : batchRows();
        try (var scratch = target.scratch()) {
            var products = scratch.matrix(lineCount, lineCount).clear();
            var gathered = panels.size() == 1 ? panel(0, target.backend()) : scratch.matrix(lineCount, batch);
            for (int first = 0; first < length; first += batch) {
                int count = Math.min(batch, length - first);
                for (int k = 0; panels.size() > 1 && k < lineCount; k++) {
                    gathered.block(k, 0, 1, count)
                            .load(line(k, target.backend()).block(0, first, 1, count));
                }
                Blas.gram(1, gathered.block(0, 0, lineCount, count), false, 1, products);
            }
            for (int k = 0; k < lineCount; k++) {
                for (int l = k; l < lineCount; l++) {
                    target.add(k, l, factors[k] * products.get(k, l) * factors[l]);
                }
            }
        }
    }

    @Override
    public double gramCost() {
        return (double) rows() * columns() * columns() + 4 * cost();
    }
}
