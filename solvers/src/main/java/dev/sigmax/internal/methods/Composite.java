package dev.sigmax.internal.methods;

import dev.sigmax.internal.compile.Scaling;
import dev.sigmax.internal.functions.ConvexFunction;
import dev.sigmax.internal.linalg.Blocks;
import dev.sigmax.internal.linalg.Flat;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.linalg.Workspace;
import dev.sigmax.internal.maps.BlockMap;
import dev.sigmax.internal.maps.DiagonalMap;
import dev.sigmax.internal.maps.LinearMap;
import dev.sigmax.internal.maps.Weights;
import dev.sigmax.internal.problem.Candidate;
import dev.sigmax.internal.problem.Form;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * What the methods work on: minimize ⟨c, u⟩ + Σ fᵢ(Mᵢu − dᵢ) over a free u. It is a form or its dual, in the units of
 * its {@link Scaling}. The terms' blocks come first; a part's own function follows as a block that selects the part.
 */
public final class Composite {
    /** f(Mu − d). */
    public record Block(ConvexFunction function, LinearMap map, Flat offset) {
        public Flat argument(Flat u, Workspace space) {
            return map.apply(u, space).add(-1, offset);
        }
    }

    /** A point u with one multiplier for each block. */
    public record Point(Flat u, Blocks z) {}

    /** In these units, an objective smaller than this is compared with this. */
    private static final double LEAST_OBJECTIVE = 1e-3;

    private final boolean dual;
    private final Scaling scaling;
    private final int[] sizes;
    private final int termCount;
    private final double constant;
    private final Flat cost;
    private final List<Block> blocks = new ArrayList<>();

    /** For each part, the block of its own function, or −1. */
    private final int[] ownBlock;

    /** The form itself, or its dual, with its vectors in a workspace. */
    public Composite(Form original, boolean dual, Workspace space) {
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
                    space.vector(row.map(e -> e / unit).times(term.offset()))));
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
                        space.zeros(sizes[j])));
            }
        }
        cost = space.vector(Vectors.join(costs));
    }

    /** Whichever side suits the methods better. */
    public static Composite of(Form form, Workspace space) {
        return new Composite(form, form.prefersDual(), space);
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
        return cost.size();
    }

    public Flat cost() {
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

    /** fᵢ. */
    public ConvexFunction function(int i) {
        return blocks.get(i).function();
    }

    /** Mᵢu − dᵢ for each block. */
    public Blocks arguments(Flat u, Workspace space) {
        return Blocks.of(blocks.size(), i -> blocks.get(i).argument(u, space));
    }

    /** Mᵢu for each block. */
    public Blocks images(Flat u, Workspace space) {
        return Blocks.of(blocks.size(), i -> blocks.get(i).map().apply(u, space));
    }

    /** Σ Mᵢᵀzᵢ, over as many blocks as there are vectors. */
    public Flat adjoint(Blocks z, Workspace space) {
        var sum = space.zeros(size());
        for (int i = 0; i < z.count(); i++) {
            blocks.get(i).map().addAdjoint(1, z.get(i), sum);
        }
        return sum;
    }

    /** c + Σ Mᵢᵀzᵢ, the gradient of the Lagrangian. */
    public Flat gradient(Blocks z, Workspace space) {
        return adjoint(z, space).add(1, cost);
    }

    /** The iterate at u, with arguments r, whose y is the prox of step · f at v, and whose z is (v − y)/step. */
    public Iterate proxIterate(Flat u, Blocks r, Blocks v, double step, Workspace space) {
        var values = new double[v.count()];
        var y = Blocks.of(v.count(), i -> {
            // Each decomposition is freed before the next is made.
            try (var scratch = space.nested()) {
                var prox = function(i).prox(scratch.copy(v.get(i)), step);
                values[i] = prox.value();
                return space.copy(prox.point());
            }
        });
        var z = space.mix(1 / step, v, -1 / step, y);
        return new Iterate(u, r, y, z, gradient(z, space), Vectors.sum(values));
    }

    /** The objective in these units, from Σ fᵢ. */
    public double objective(Flat u, double functionValues) {
        return constant + cost.dot(u) + functionValues;
    }

    /** What a gap in these units is relative to. */
    public double objectiveSize(Flat u, double functionValues) {
        return Math.max(LEAST_OBJECTIVE, Math.abs(objective(u, functionValues)));
    }

    /** An objective in these units, as an estimate of the user's. */
    public double userObjective(double objective) {
        return (dual ? -objective : objective) * scaling.objective();
    }

    public Point origin(Workspace space) {
        return new Point(
                space.zeros(size()),
                Blocks.of(blocks.size(), i -> space.zeros(blocks.get(i).offset().size())));
    }

    /**
     * An iterate in the original form's terms. A part with a function of its own is taken from that block's prox y, which
     * lies in the function's domain. The entries are read at once, so that the result outlives the iterate's workspace.
     */
    Supplier<Candidate> candidate(Iterate at) {
        var u = at.u().toArray();
        var y = new double[blocks.size()][];
        var z = new double[termCount][];
        for (int i = 0; i < y.length; i++) {
            if (i < termCount) {
                z[i] = at.z().get(i).toArray();
            } else {
                y[i] = at.y().get(i).toArray();
            }
        }
        return () -> candidate(u, y, z);
    }

    private Candidate candidate(double[] u, double[][] y, double[][] z) {
        var pieces = Vectors.cut(u, sizes);
        var variables = new double[sizes.length][];
        Arrays.setAll(variables, j -> variableUnits(j).times(ownBlock[j] < 0 ? pieces[j] : y[ownBlock[j]]));
        var multipliers = new double[termCount][];
        Arrays.setAll(multipliers, i -> multiplierUnits(i).times(z[i]));
        return dual ? new Candidate(multipliers, variables) : new Candidate(variables, multipliers);
    }

    /** The variables of this side's form at u, in its own units. */
    public double[][] variables(double[] u) {
        var pieces = Vectors.cut(u, sizes);
        Arrays.setAll(pieces, j -> variableUnits(j).times(pieces[j]));
        return pieces;
    }

    /** The point for a candidate. The parts' own multipliers are those that make the gradient vanish. */
    public Point point(Candidate candidate, Workspace space) {
        var variables = dual ? candidate.z() : candidate.x();
        var multipliers = dual ? candidate.x() : candidate.z();
        var pieces = new double[sizes.length][];
        Arrays.setAll(pieces, j -> variableUnits(j).map(unit -> 1 / unit).times(variables[j]));
        var z = new double[termCount][];
        Arrays.setAll(z, i -> multiplierUnits(i).map(unit -> 1 / unit).times(multipliers[i]));
        var given = space.blocks(z);
        try (var scratch = space.nested()) {
            var unbalanced = gradient(given, scratch).scale(-1);
            var own = Blocks.of(
                    blocks.size() - termCount,
                    i -> blocks.get(termCount + i).map().apply(unbalanced, space));
            return new Point(space.vector(Vectors.join(pieces)), given.followedBy(own));
        }
    }
}
