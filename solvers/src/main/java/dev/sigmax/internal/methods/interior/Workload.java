package dev.sigmax.internal.methods.interior;

import dev.sigmax.internal.functions.Spectral;
import dev.sigmax.internal.maps.DenseMap;
import dev.sigmax.internal.maps.Entries;
import dev.sigmax.internal.maps.Maps;
import dev.sigmax.internal.maps.SparseMap;
import dev.sigmax.internal.problem.AffineMap;
import dev.sigmax.internal.problem.Form;
import dev.sigmax.internal.problem.Term;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * What a solve costs.
 *
 * @param flops those of all its steps, at the speed of a matrix product
 */
public record Workload(double flops, double bytes) {
    /** The steps that a solve usually takes. */
    static final double STEPS = 18;

    /** The flops of a step in a semidefinite block of order n, over n³: with a sparse pattern, and with a full one. */
    static final double SPARSE_BLOCK = 10;

    static final double FULL_BLOCK = 30;

    /** The matrices of a block's order that are alive at once. */
    static final double BLOCK_COPIES = 24;

    /** What one nonzero entry or one row costs a step, in products and passes over vectors. */
    static final double ENTRY = 1000;

    /** What a solve costs whatever its size: about a millisecond. */
    static final double OVERHEAD = 3e7;

    /** Whether the heap and the native memory that the process may use can hold this much. */
    public static boolean fits(double bytes) {
        return bytes <= Runtime.getRuntime().maxMemory();
    }

    /** A lower bound from a form's sizes alone, which is much cheaper to find than its conic program. */
    public static Workload least(Form form) {
        double entries = 0;
        double blocks = 0;
        double cubes = 0;
        // The variables that a semidefinite block couples, in the program and in its dual.
        double primal = 0;
        double dual = 0;
        for (var term : form.terms()) {
            entries += term.map().coefficients().stream()
                    .map(AffineMap.Coefficient::map)
                    .mapToDouble(map -> Entries.areStored(map) ? Entries.count(map) : map.cost() / Maps.ENTRY_COST)
                    .sum();
            if (term.function() instanceof Spectral f) {
                double order = order(f);
                boolean dense = term.map().coefficients().stream().anyMatch(one -> one.map() instanceof DenseMap);
                cubes += order
                        * order
                        * order
                        * (dense ? FULL_BLOCK + 4.0 * Math.min(form.dimension(), term.size()) : 0);
                blocks += dense ? order * order : 0;
            }
        }
        for (int j = 0; j < form.parts().size(); j++) {
            var part = form.parts().get(j);
            if (part.function() instanceof Spectral) {
                int variable = j;
                double rows = form.terms().stream()
                        .filter(term -> term.involvesOnly(variable))
                        .mapToDouble(Term::size)
                        .sum();
                double fixed = form.terms().stream()
                        .filter(term -> term.isEquality() && term.involvesOnly(variable))
                        .mapToDouble(Term::size)
                        .sum();
                primal = Math.max(primal, part.size() - fixed);
                dual = Math.max(dual, rows + (part.proximity() != null ? part.size() : 0));
                entries += part.size();
            }
        }
        double coupled = Math.min(primal, dual);
        return new Workload(
                OVERHEAD + STEPS * (ENTRY * entries + cubes + Math.pow(coupled, 3) / 3),
                Double.BYTES * (BLOCK_COPIES * blocks + 1.5 * coupled * coupled + 8 * entries));
    }

    /**
     * The bytes of the Schur complement that the largest full block is likely to need. A block whose constant has no zero
     * cannot be split, so it couples all its variables, and in the dual all its other entries.
     */
    public static double bytesOfFullBlock(Form form) {
        double equalities = form.terms().stream()
                .filter(Term::isEquality)
                .mapToDouble(Term::size)
                .sum();
        double coupled = form.terms().stream()
                .filter(term ->
                        term.function() instanceof Spectral f && f.shape().symmetric())
                .filter(term -> Arrays.stream(term.offset()).allMatch(entry -> entry != 0))
                .mapToDouble(term -> Math.min(sparseVariables(term) - equalities, term.size() - form.dimension()))
                .reduce(0, Math::max);
        return Double.BYTES * 1.5 * coupled * coupled;
    }

    /** How many numbers enter a term through sparse maps. */
    private static double sparseVariables(Term term) {
        double count = 0;
        for (var one : term.map().coefficients()) {
            if (one.map() instanceof SparseMap map) {
                var entries = map.sparse();
                var used = new BitSet();
                IntStream.range(0, entries.count()).map(entries::column).forEach(used::set);
                count += used.cardinality();
            }
        }
        return count;
    }

    /** The order of a function's block, which a complex matrix doubles. */
    private static double order(Spectral f) {
        var shape = f.shape();
        return shape.field().width()
                * (shape.symmetric() ? shape.rows() : f.kernel().size() > 1 ? shape.rows() + shape.columns() : 0.0);
    }
}
