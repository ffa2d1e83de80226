package dev.sigmax.data;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import dev.sigmax.internal.linalg.Dense;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Takes rows and columns of a matrix in a given order. A sparse matrix stays sparse. */
final class Selection {
    private Selection() {}

    static int[] all(int count) {
        return IntStream.range(0, count).toArray();
    }

    /** The indices, once each is known to be that of a {@code side}: "row" or "column". */
    static int[] checked(int[] indices, int count, String side) {
        for (int index : indices) {
            if (index < 0 || index >= count) {
                throw new SigmaxException("There is no " + side + " " + index + " among " + Words.count(count, side)
                        + ": indices start at 0.");
            }
        }
        return indices;
    }

    static Matrix of(Matrix a, int[] rows, int[] columns) {
        return ComplexMatrices.linear(
                        a, part -> part.isSparse() ? sparse(part, rows, columns) : dense(part.dense(), rows, columns))
                .withLabels(labels(a.rowLabels(), rows), labels(a.columnLabels(), columns));
    }

    private static Matrix dense(Dense a, int[] rows, int[] columns) {
        return Matrix.of(rows.length, columns.length, (i, j) -> a.get(rows[i], columns[j]));
    }

    private static Matrix sparse(Matrix a, int[] rows, int[] columns) {
        var newRows = places(rows);
        var newColumns = places(columns);
        var result = new SparseEntries(rows.length, columns.length);
        SparseEntries.forEach(a, (i, j, value) -> {
            for (int row : newRows.getOrDefault(i, List.of())) {
                for (int column : newColumns.getOrDefault(j, List.of())) {
                    result.add(row, column, value);
                }
            }
        });
        return result.build();
    }

    /** For each old index, the places to which it goes. */
    private static Map<Integer, List<Integer>> places(int[] indices) {
        return IntStream.range(0, indices.length).boxed().collect(Collectors.groupingBy(k -> indices[k]));
    }

    private static List<String> labels(List<String> labels, int[] indices) {
        return labels.isEmpty()
                ? labels
                : Arrays.stream(indices).mapToObj(labels::get).toList();
    }
}
