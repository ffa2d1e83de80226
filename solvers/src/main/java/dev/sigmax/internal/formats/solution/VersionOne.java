package dev.sigmax.internal.formats.solution;

import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.solve.SolutionData;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Version 1 kept a point's vectors by position. Their names are found again among the file's named values. */
final class VersionOne {
    /** A value was unpacked from its vector, which changed only the last digits. */
    private static final double ROUNDING = 1e-12;

    private VersionOne() {}

    /** Gives each vector the name of the first value that holds the same numbers and names no other. Both lists were written in one order. */
    static List<SolutionData.Keyed> named(List<SolutionData.Keyed> point, Map<String, Matrix> values) {
        var unused = new LinkedHashMap<>(values);
        var named = new ArrayList<SolutionData.Keyed>();
        for (var vector : point) {
            String name = unused.entrySet().stream()
                    .filter(value -> holds(value.getValue(), vector.values()))
                    .map(Map.Entry::getKey)
                    .findFirst()
                    .orElse(vector.key());
            unused.remove(name);
            named.add(new SolutionData.Keyed(name, vector.values()));
        }
        return named;
    }

    private static boolean holds(Matrix value, double[] flat) {
        var shape = new Shape(
                value.rows(),
                value.columns(),
                value.rows() == value.columns() && (long) value.rows() * value.rows() > flat.length);
        return !value.isSparse()
                && shape.size() == flat.length
                && Vectors.distance(shape.pack(Storage.dense(value)), flat) <= ROUNDING * Vectors.norm(flat);
    }
}
