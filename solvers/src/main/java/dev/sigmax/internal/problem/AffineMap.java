package dev.sigmax.internal.problem;

import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.linalg.Work;
import dev.sigmax.internal.maps.BlockMap;
import dev.sigmax.internal.maps.LinearMap;
import dev.sigmax.internal.maps.Maps;
import dev.sigmax.internal.maps.SparseMap;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** Σ Mⱼxⱼ − offset, over only the variables that it uses. */
public record AffineMap(List<Coefficient> coefficients, double[] offset) {
    /** The map Mⱼ of variable j. */
    public record Coefficient(int variable, LinearMap map) {}

    /** Mxⱼ − offset. */
    public static AffineMap of(int variable, LinearMap map, double[] offset) {
        return new AffineMap(List.of(new Coefficient(variable, map)), offset);
    }

    /** The map with this value everywhere. */
    public static AffineMap constant(double[] value) {
        return new AffineMap(List.of(), Vectors.times(-1, value));
    }

    /** A multiple. */
    public AffineMap times(double factor) {
        if (factor == 1 || factor == 0) {
            return factor == 1 ? this : constant(new double[size()]);
        }
        return new AffineMap(
                withMaps(one -> Maps.times(factor, one.map())).coefficients, Vectors.times(factor, offset));
    }

    /** The difference. */
    public AffineMap minus(AffineMap other) {
        var maps = new LinkedHashMap<Integer, LinearMap>();
        Stream.concat(coefficients.stream(), other.times(-1).coefficients.stream())
                .forEach(one -> maps.merge(one.variable(), one.map(), Maps::sum));
        return new AffineMap(
                maps.entrySet().stream()
                        .map(entry -> new Coefficient(entry.getKey(), entry.getValue()))
                        .toList(),
                Vectors.minus(offset, other.offset));
    }

    /** Its single row, several times. */
    public AffineMap repeated(int count) {
        return through(Maps.selection(new int[count], 1));
    }

    /** The maps one above the other. */
    public static AffineMap stacked(List<AffineMap> parts) {
        var blocks = new TreeMap<Integer, List<BlockMap.Block>>();
        int top = 0;
        for (var part : parts) {
            for (var coefficient : part.coefficients) {
                blocks.computeIfAbsent(coefficient.variable(), unused -> new ArrayList<>())
                        .add(new BlockMap.Block(top, 0, coefficient.map()));
            }
            top += part.size();
        }
        int rows = top;
        var coefficients = new ArrayList<Coefficient>();
        blocks.forEach((j, list) -> coefficients.add(
                new Coefficient(j, BlockMap.of(rows, list.get(0).map().columns(), list))));
        return new AffineMap(
                coefficients, Vectors.join(parts.stream().map(AffineMap::offset).toArray(double[][]::new)));
    }

    /** The number of rows. */
    public int size() {
        return offset.length;
    }

    /** Σ Mⱼxⱼ − offset. */
    public double[] at(double[][] x) {
        return Vectors.addTo(image(x), -1, offset);
    }

    /** Σ Mⱼxⱼ. */
    public double[] image(double[][] x) {
        double[] sum = null;
        for (var coefficient : coefficients) {
            if (sum != null && coefficient.map() instanceof SparseMap stored) {
                // Adding in place costs only the entries, however many variables share these rows.
                Work.count(Work.Kind.MAP_PRODUCT);
                stored.sparse().addProduct(1, false, x[coefficient.variable()], sum);
                continue;
            }
            var share = coefficient.map().apply(x[coefficient.variable()]);
            sum = sum == null ? share : Vectors.addTo(sum, 1, share);
        }
        return sum != null ? sum : new double[size()];
    }

    /** Adds factor · Mⱼᵀz to the j-th target, for each variable j. */
    public void addAdjoint(double factor, double[] z, double[][] targets) {
        coefficients.forEach(one -> one.map().addAdjoint(factor, z, targets[one.variable()]));
    }

    /** The variable that it uses, if there is exactly one; else −1. */
    public int soleVariable() {
        return coefficients.size() == 1 ? coefficients.get(0).variable() : -1;
    }

    /** The map of its only variable. */
    public LinearMap soleMap() {
        if (coefficients.size() != 1) {
            throw new IllegalStateException("This map has " + coefficients.size() + " variables");
        }
        return coefficients.get(0).map();
    }

    /** Its linear part on all variables laid end to end, where variable j begins at starts[j] and the last start is the end. */
    public LinearMap joined(int[] starts) {
        return BlockMap.of(
                size(),
                starts[starts.length - 1],
                coefficients.stream()
                        .map(one -> new BlockMap.Block(0, starts[one.variable()], one.map()))
                        .toList());
    }

    /** The same with each variable's map changed by a rule. */
    public AffineMap withMaps(Function<Coefficient, LinearMap> rule) {
        return new AffineMap(
                coefficients.stream()
                        .map(one -> new Coefficient(one.variable(), rule.apply(one)))
                        .toList(),
                offset);
    }

    /** x ↦ outer(this(x)). */
    public AffineMap through(LinearMap outer) {
        return new AffineMap(withMaps(one -> Maps.compose(outer, one.map())).coefficients, outer.apply(offset));
    }

    /** Where each of several vectors begins when they are laid end to end, and then where the last one ends. */
    public static int[] starts(int[] sizes) {
        var starts = new int[sizes.length + 1];
        for (int j = 0; j < sizes.length; j++) {
            starts[j + 1] = Math.addExact(starts[j], sizes[j]);
        }
        return starts;
    }
}
