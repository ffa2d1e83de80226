package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.Backend;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.linalg.Workspace;
import org.jspecify.annotations.Nullable;

/** The entries of a symmetric matrix that a sparse map touches, and the map restricted to them. */
final class Pattern {
    private final int[] row;
    private final int[] column;
    private final Sparse compact;
    private @Nullable Sparse byColumn;

    Pattern(Shape shape, Sparse map) {
        int count = 0;
        for (int k = 0; k < map.count(); k = map.rowEnd(k)) {
            count++;
        }
        row = new int[count];
        column = new int[count];
        var entries = new Sparse.Builder(count, map.columns());
        int e = -1;
        for (int k = 0; k < map.count(); k++) {
            if (k == 0 || map.row(k) != map.row(k - 1)) {
                e++;
                row[e] = shape.row(map.row(k));
                column[e] = map.row(k) - shape.index(row[e], row[e]) + row[e];
            }
            entries.add(e, map.column(k), map.value(k));
        }
        compact = entries.build();
    }

    int size() {
        return row.length;
    }

    int row(int e) {
        return row[e];
    }

    int column(int e) {
        return column[e];
    }

    /** Products of a matrix with symmetric ones that have these entries and no others. */
    Backend.SampledProducts productsWith(Dense q, Workspace owner) {
        return owner.backend().sampledProducts(q, row, column, owner);
    }

    /** The matrix entry divided by its flat entry. */
    double unweight(int e) {
        return row[e] == column[e] ? 1 : 1 / Shape.ROOT_TWO;
    }

    /** The map onto the touched flat entries. */
    Sparse compact() {
        return compact;
    }

    /** Its transpose, which lists the entries of each column together. */
    Sparse byColumn() {
        if (byColumn == null) {
            byColumn = compact.transposed();
        }
        return byColumn;
    }
}
