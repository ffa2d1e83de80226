package dev.sigmax.internal.methods;

import dev.sigmax.internal.compile.Scaling;
import dev.sigmax.internal.functions.ConvexFunction;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.BlockMap;
import dev.sigmax.internal.maps.DiagonalMap;
import dev.sigmax.internal.maps.LinearMap;
import dev.sigmax.internal.maps.Weights;
import dev.sigmax.internal.problem.Candidate;
import dev.sigmax.internal.problem.Form;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What the methods work on: minimize ⟨c, u⟩ + Σ fᵢ(Mᵢu − dᵢ) over a free u. It is a form or its dual, in the units of
 * its {@link Scaling}. The terms' blocks come first; a part's own function follows as a block that selects the part.
 */
public final class Composite {
    /** f(Mu − d). */
    public record Block(ConvexFunction function, LinearMap map, double[] offset) {
        public double[] argument(double[] u) {
            return Vectors.addTo(map.apply(u), -1, offset);
        }
    }

    /** A point u with one multiplier for each block. */
    public record Point(double[] u, double[][] z) {}

    private final boolean dual;
    private final Scaling scaling;
    private final int[] sizes;
    private final int termCount;
    private final double constant;
    private final double[] cost;
    private final List<Block> blocks = new ArrayList<>();

    /** For each part, the block of its own function, or −1. */
    private final int[] ownBlock;

    /** The form itself, or its dual. */
    public Composite(Form original, boolean dual) {
        var form = dual ? original.dual() : original;
        this.dual = dual;
        scaling = Scaling.of(form);
        sizes = form.sizes();
        termCount = form.terms().size();
        var starts = form.starts();
        double weight = 1 / scaling.objective();
        double unit = scaling.primal();
        constant = weight * form.constant();
        for (int i = 0; i < termCount; i++) {
            var term = form.terms().get(i);
            var row = scaling.rows().get(i);
            var map = term.map()
                    .withMaps(one -> one.map().scaled(row, scaling.columns().get(one.variable())));
            blocks.add(new Block(
                    Scaling.stretched(term.function(), weight, row.map(e -> unit / e)),
                    map.joined(starts),
                    row.map(e -> e / unit).times(term.offset())));
        }
        var costs = new double[sizes.length][];
        ownBlock = new int[sizes.length];
        for (int j = 0; j < sizes.length; j++) {
            var part = form.parts().get(j);
            costs[j] = Vectors.times(weight, variableUnits(j).times(part.cost()));
            ownBlock[j] = part.isFree() ? -1 : blocks.size();
            if (!part.isFree()) {
                blocks.add(new Block(
                        Scaling.stretched(part.function(), weight, variableUnits(j)),
                        BlockMap.of(
                                sizes[j],
                                starts[sizes.length],
                                List.of(new BlockMap.Block(0, starts[j], DiagonalMap.identity(sizes[j])))),
                        new double[sizes[j]]));
            }
        }
        cost = Vectors.join(costs);
    }

    /** Whichever side suits the methods better. */
    public static Composite of(Form form) {
        return new Composite(form, form.prefersDual());
    }

    private Weights variableUnits(int j) {
        return scaling.columns().get(j).map(d -> d * scaling.primal());
    }

    private Weights multiplierUnits(int i) {
        return scaling.rows().get(i).map(e -> e * scaling.dual());
    }

    public boolean isDual() {
        return dual;
    }

    /** The length of u. */
    public int size() {
        return cost.length;
    }

    public double[] cost() {
        return cost;
    }

    public List<Block> blocks() {
        return blocks;
    }

    /** The number of blocks before the parts' own. */
    public int termCount() {
        return termCount;
    }

    public List<LinearMap> maps() {
        return blocks.stream().map(Block::map).toList();
    }

    /** Mᵢu − dᵢ for each block. */
    public double[][] arguments(double[] u) {
        return blocks.stream().map(block -> block.argument(u)).toArray(double[][]::new);
    }

    /** Mᵢu for each block. */
    public double[][] images(double[] u) {
        return blocks.stream().map(block -> block.map().apply(u)).toArray(double[][]::new);
    }

    /** Σ Mᵢᵀzᵢ, over as many blocks as there are vectors. */
    public double[] adjoint(double[][] z) {
        var sum = new double[size()];
        for (int i = 0; i < z.length; i++) {
            blocks.get(i).map().addAdjoint(1, z[i], sum);
        }
        return sum;
    }

    /** c + Σ Mᵢᵀzᵢ, the gradient of the Lagrangian. */
    public double[] gradient(double[][] z) {
        return Vectors.addTo(adjoint(z), 1, cost);
    }

    /** The objective in these units, from Σ fᵢ. */
    public double objective(double[] u, double functionValues) {
        return constant + Vectors.dot(cost, u) + functionValues;
    }

    /** An objective in these units, as an estimate of the user's. */
    public double userObjective(double objective) {
        return (dual ? -objective : objective) * scaling.objective();
    }

    public Point origin() {
        return new Point(
                new double[size()],
                blocks.stream().map(b -> new double[b.offset().length]).toArray(double[][]::new));
    }

    /**
     * An iterate in the original form's terms. A part with a function of its own is taken from that block's prox y, which
     * lies in the function's domain.
     */
    public Candidate candidate(double[] u, double[][] y, double[][] z) {
        var pieces = Vectors.cut(u, sizes);
        var variables = new double[sizes.length][];
        Arrays.setAll(variables, j -> variableUnits(j).times(ownBlock[j] < 0 ? pieces[j] : y[ownBlock[j]]));
        var multipliers = new double[termCount][];
        Arrays.setAll(multipliers, i -> multiplierUnits(i).times(z[i]));
        return dual ? new Candidate(multipliers, variables) : new Candidate(variables, multipliers);
    }

    /** The point for a candidate. The parts' own multipliers are those that make the gradient vanish. */
    public Point point(Candidate candidate) {
        var variables = dual ? candidate.z() : candidate.x();
        var multipliers = dual ? candidate.x() : candidate.z();
        var pieces = new double[sizes.length][];
        Arrays.setAll(pieces, j -> variableUnits(j).map(unit -> 1 / unit).times(variables[j]));
        var z = new double[termCount][];
        Arrays.setAll(z, i -> multiplierUnits(i).map(unit -> 1 / unit).times(multipliers[i]));
        var unbalanced = Vectors.times(-1, gradient(z));
        var all = Arrays.copyOf(z, blocks.size());
        for (int i = termCount; i < all.length; i++) {
            all[i] = blocks.get(i).map().apply(unbalanced);
        }
        return new Point(Vectors.join(pieces), all);
    }
}
