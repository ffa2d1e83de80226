package dev.sigmax.internal.methods.adm;

import dev.sigmax.internal.linalg.Blocks;
import dev.sigmax.internal.linalg.Cholesky;
import dev.sigmax.internal.linalg.Scratch;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.linalg.Workspace;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Safeguarded Anderson acceleration (type II) of a fixed-point iteration x ← T(x), from its last few steps. */
final class Anderson {
    /** Tikhonov regularization of the small least-squares problem, relative to its trace. */
    private static final double REGULARIZATION = 1e-10;

    /** An extrapolated point that multiplies the residual by more than this is given up for the plain step before it. */
    private static final double SAFEGUARD = 2;

    /** An image T(x) and its residual T(x) − x, or the differences of two such, in a workspace of their own. */
    private record Pair(Workspace space, Blocks image, Blocks residual) {}

    private final int memory;
    private final Workspace space;
    private final List<Pair> differences = new ArrayList<>();

    /** Row k holds the products of the k-th difference of residuals with those from the k-th on. */
    private final List<List<Double>> products = new ArrayList<>();

    private @Nullable Pair last;

    Anderson(int memory, Workspace space) {
        this.memory = memory;
        this.space = space;
    }

    /** Replaces x by the next point, given its image T(x). */
    void advance(Blocks x, Blocks image) {
        var own = space.nested();
        var current = new Pair(own, own.copy(image), own.plus(image, -1, x));
        if (last != null
                && current.residual().norm() > SAFEGUARD * last.residual().norm()) {
            x.set(1, last.image());
            own.close();
            reset();
            return;
        }
        if (last != null) {
            remember(last, current);
        }
        last = current;
        x.set(1, image);
        var weights = weights(current.residual());
        for (int k = 0; k < weights.length; k++) {
            x.add(-weights[k], differences.get(k).image());
        }
    }

    /** Forgets the steps so far, as after a change of T. */
    void reset() {
        differences.forEach(pair -> pair.space().close());
        differences.clear();
        products.clear();
        if (last != null) {
            last.space().close();
            last = null;
        }
    }

    /** Turns the earlier pair into its difference from the current one. */
    private void remember(Pair earlier, Pair current) {
        if (differences.size() == memory) {
            differences.remove(0).space().close();
            products.remove(0);
        }
        earlier.image().set(1, current.image(), -1, earlier.image());
        earlier.residual().set(1, current.residual(), -1, earlier.residual());
        differences.add(earlier);
        products.add(new ArrayList<>());
        for (int k = 0; k < products.size(); k++) {
            products.get(k).add(differences.get(k).residual().dot(earlier.residual()));
        }
    }

    /** The combination of the differences that comes nearest to the residual. */
    private double[] weights(Blocks residual) {
        int count = differences.size();
        if (count == 0) {
            return new double[0];
        }
        double trace = products.stream().mapToDouble(row -> row.get(0)).sum();
        try (var scratch = new Scratch()) {
            var normal = scratch.matrix(count, count);
            for (int k = 0; k < count; k++) {
                for (int l = k; l < count; l++) {
                    normal.set(k, l, products.get(k).get(l - k) + (k == l ? REGULARIZATION * trace : 0));
                }
            }
            return new Cholesky(normal)
                    .solve(Vectors.of(count, k -> differences.get(k).residual().dot(residual)));
        }
    }
}
