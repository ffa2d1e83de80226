package dev.sigmax.internal.compile;

import dev.sigmax.internal.functions.Piecewise;
import dev.sigmax.internal.linalg.RealEmbedding;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.BlockMap;
import dev.sigmax.internal.maps.DenseMap;
import dev.sigmax.internal.maps.DiagonalMap;
import dev.sigmax.internal.maps.Entries;
import dev.sigmax.internal.problem.AffineMap;
import dev.sigmax.internal.problem.Problem;
import dev.sigmax.internal.problem.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** What a problem's sparse equalities say at a glance: the entries that they fix, and their rows whose right side is zero. */
final class Equalities {
    /** The null vectors of an equality ⟨A, S⟩ = 0 are sought only where A has at most this many rows in use. */
    private static final int WIDEST = 300;

    /** The value of each fixed entry, by variable and place. */
    private final Map<Integer, Map<Integer, Double>> fixed = new HashMap<>();

    /** For each variable, the rows ⟨a, x⟩ = 0 or ⟨a, x⟩ ≤ 0 on that variable alone. */
    private final Map<Integer, List<Homogeneous>> homogeneous = new HashMap<>();

    /** Entries {@code start} up to {@code end} of a map. The row's sign may be +1, −1, or either if that is 0. */
    private record Homogeneous(Sparse map, int start, int end, double sign) {}

    Equalities(Problem problem) {

        for (var term : problem.terms()) {
            if (term.function() instanceof Piecewise f
                    && !f.isUnbounded()
                    && term.map().soleVariable() >= 0
                    && BlockMap.isCheapToCopy(term.map().soleMap())) {
                read(term, f);
            }
        }
    }

    private void read(Term term, Piecewise f) {
        int j = term.map().soleVariable();
        var map = Entries.of(term.map().soleMap());
        for (int start = 0; start < map.count(); start = map.rowEnd(start)) {
            int row = map.row(start);
            double lower = f.lower().at(row) + term.offset()[row];
            double upper = f.upper().at(row) + term.offset()[row];
            if (lower == upper && map.rowEnd(start) == start + 1 && map.value(start) != 0) {
                fixed.computeIfAbsent(j, unused -> new HashMap<>()).put(map.column(start), lower / map.value(start));
            }
            if (lower == 0 || upper == 0) {
                homogeneous
                        .computeIfAbsent(j, unused -> new ArrayList<>())
                        .add(new Homogeneous(map, start, map.rowEnd(start), lower == upper ? 0 : upper == 0 ? 1 : -1));
            }
        }
    }

    /** Vectors v with vᵀSv = 0 wherever the equalities hold and S ⪰ 0, by their pivots, where each is 1. Each is 0 at the earlier pivots. */
    Map<Integer, double[]> nullVectors(AffineMap block, Shape shape, double rounding) {
        var vectors = new LinkedHashMap<Integer, double[]>();
        if (!block.coefficients().stream()
                .allMatch(one -> Entries.areStored(one.map())
                        && !(one.map() instanceof DenseMap && Entries.count(one.map()) > WIDEST * WIDEST))) {
            return vectors;
        }
        var constants = constantEntries(block);
        int n = shape.rows();
        var diagonal = Vectors.of(n, i -> constants.applyAsDouble(shape.index(i, i)));
        for (int i = 0; i < n; i++) {
            if (diagonal[i] == 0) {
                vectors.put(i, unit(shape, i));
            }
        }
        var fixedRows = IntStream.range(0, n).filter(i -> diagonal[i] > 0).toArray();
        for (int place : candidates(block, shape, fixedRows)) {
            int i = shape.row(place);
            int j = shape.column(place);
            double real = constants.applyAsDouble(shape.index(i, j)) / Shape.ROOT_TWO;
            double imaginary =
                    i < j && shape.isComplex() ? constants.applyAsDouble(shape.index(i, j) + 1) / Shape.ROOT_TWO : 0;
            double size = Math.hypot(real, imaginary);
            if (i < j
                    && diagonal[i] > 0
                    && diagonal[j] > 0
                    && Math.abs(size * size / (diagonal[i] * diagonal[j]) - 1) <= rounding
                    && !vectors.containsKey(i)
                    && !vectors.containsKey(j)) {
                var v = unit(shape, j);
                double length = Math.sqrt(diagonal[j] / diagonal[i]);
                int width = shape.field().width();
                v[width * i] = -real / size * length;
                v[width * i + width - 1] -= imaginary / size * length;
                vectors.put(j, v);
            }
        }
        if (vectors.isEmpty() && isVariable(block)) {
            homogeneous
                    .getOrDefault(block.soleVariable(), List.of())
                    .forEach(row -> addRange(row, shape, rounding, vectors));
        }
        return vectors;
    }

    private static boolean isVariable(AffineMap block) {
        return block.soleVariable() >= 0
                && block.soleMap() instanceof DiagonalMap map
                && map.weights().isUniform()
                && map.weights().at(0) > 0
                && Vectors.largest(block.offset()) == 0;
    }

    private static double[] unit(Shape shape, int i) {
        var v = new double[shape.field().width() * shape.rows()];
        v[shape.field().width() * i] = 1;
        return v;
    }

    /** The places off the diagonal that may be fixed, among the rows whose diagonal is. */
    private int[] candidates(AffineMap block, Shape shape, int[] fixedRows) {
        if (block.soleVariable() >= 0 && block.soleMap() instanceof DiagonalMap) {
            return fixed.getOrDefault(block.soleVariable(), Map.of()).keySet().stream()
                    .mapToInt(Integer::intValue)
                    .sorted()
                    .toArray();
        }
        return Arrays.stream(fixedRows)
                .flatMap(i -> Arrays.stream(fixedRows).filter(j -> j > i).map(j -> shape.index(i, j)))
                .toArray();
    }

    /** The value of each flat entry of a block that depends on no free variable; NaN for the others. */
    private IntToDoubleFunction constantEntries(AffineMap block) {
        if (block.soleVariable() >= 0 && block.soleMap() instanceof DiagonalMap map) {
            var known = fixed.getOrDefault(block.soleVariable(), Map.of());
            return place -> map.weights().at(place) * known.getOrDefault(place, Double.NaN) - block.offset()[place];
        }
        var values = Vectors.times(-1, block.offset());
        for (var one : block.coefficients()) {
            var known = fixed.getOrDefault(one.variable(), Map.of());
            var map = Entries.of(one.map());
            for (int k = 0; k < map.count(); k++) {
                values[map.row(k)] +=
                        map.value(k) == 0 ? 0 : map.value(k) * known.getOrDefault(map.column(k), Double.NaN);
            }
        }
        return place -> values[place];
    }

    /** If the row's matrix A is semidefinite with the right sign, adds a basis of its range, which elimination on its real embedding finds. */
    private static void addRange(Homogeneous row, Shape shape, double rounding, Map<Integer, double[]> vectors) {
        var map = row.map();
        var used = IntStream.range(row.start(), row.end())
                .map(map::column)
                .filter(place -> shape.row(place) == shape.column(place))
                .map(shape::row)
                .toArray();
        if (used.length == 0 || used.length > WIDEST || Arrays.stream(used).anyMatch(vectors::containsKey)) {
            return;
        }
        double sign = Math.signum(map.value(row.start()));
        var coefficients = new HashMap<Integer, Double>();
        for (int k = row.start(); k < row.end(); k++) {
            int i = Arrays.binarySearch(used, shape.row(map.column(k)));
            int j = Arrays.binarySearch(used, shape.column(map.column(k)));
            if (i < 0 || j < 0 || sign * row.sign() < 0) {
                return;
            }
            coefficients.put(map.column(k), sign * map.value(k));
        }
        var matrix = new RealEmbedding(shape);
        int copies = matrix.copies();
        var lines = Arrays.stream(used)
                .flatMap(i -> IntStream.range(copies * i, copies * (i + 1)))
                .toArray();
        var a = Arrays.stream(lines)
                .mapToObj(i -> Vectors.of(
                        lines.length,
                        j -> matrix.factor(i, lines[j]) * coefficients.getOrDefault(matrix.place(i, lines[j]), 0.0)))
                .toArray(double[][]::new);
        var range = range(a, rounding, copies);
        range.forEach((pivot, direction) -> {
            var v = new double[matrix.rows()];
            for (int i = 0; i < lines.length; i++) {
                v[lines[i]] = direction[i];
            }
            vectors.put(used[pivot / copies], v);
        });
    }

    /** A basis of a semidefinite matrix's range by pivots, or nothing if it is indefinite. Of a pivot's copies the first is listed. */
    private static Map<Integer, double[]> range(double[][] a, double rounding, int copies) {
        int n = a.length;
        var roots = Vectors.of(n, i -> Math.sqrt(a[i][i]));
        double noise = n * rounding;
        var found = new LinkedHashMap<Integer, double[]>();
        while (true) {
            int first = IntStream.iterate(0, i -> i < n, i -> i + copies)
                    .boxed()
                    .max(Comparator.comparingDouble(i -> a[i][i] / (roots[i] * roots[i])))
                    .orElseThrow();
            if (!(a[first][first] > Math.sqrt(noise) * roots[first] * roots[first])) {
                break;
            }
            found.put(first, Vectors.of(n, i -> found.containsKey(i - i % copies) ? 0 : a[first][i] / a[first][first]));
            for (int pivot = first; pivot < first + copies; pivot++) {
                var direction = Vectors.times(1 / a[pivot][pivot], a[pivot]);
                var column = a[pivot].clone();
                for (int i = 0; i < n; i++) {
                    Vectors.addTo(a[i], -column[i], direction);
                }
            }
        }
        boolean exhausted = IntStream.range(0, n)
                .allMatch(i -> IntStream.range(0, n).allMatch(j -> Math.abs(a[i][j]) <= noise * roots[i] * roots[j]));
        return exhausted ? found : Map.of();
    }
}
