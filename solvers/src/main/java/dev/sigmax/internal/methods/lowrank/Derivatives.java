package dev.sigmax.internal.methods.lowrank;

import dev.sigmax.internal.linalg.Chunks;
import dev.sigmax.internal.linalg.EntryPattern;
import dev.sigmax.internal.linalg.Factor;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.linalg.Work;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Half the Riemannian gradient and Hessian at a point: SR, and D ↦ SD + MR before its projection. S is the slack, with
 * the spheres' multipliers that make SR tangent. M is the change of the slack under RDᵀ + DRᵀ.
 */
final class Derivatives {
    /** No entry of the preconditioner is below this share of their mean, since an isolated row has none of its own. */
    private static final double LEAST_DIAGONAL = 1e-3;

    final Point at;
    final EntryPattern.Operator slack;
    final Factor gradient;
    final double[] sphereMultipliers;
    private final double[] slackEntries;
    private EntryPattern.@Nullable Operator change;
    private double @Nullable [] entries;

    Derivatives(Point at) {
        this.at = at;
        var problem = at.problem;
        slackEntries = at.entryGradient();
        slack = problem.pattern.matrix(slackEntries);
        gradient = slack.times(at.r);
        var normals = problem.spheres.sums(Vectors.of(at.r.rows(), i -> gradient.rowProduct(i, at.r, i)));
        sphereMultipliers = Vectors.times(-1, Arrays.copyOf(normals, problem.spheres.count()));
        if (sphereMultipliers.length > 0) {
            int width = at.r.width();
            for (int i = 0; i < at.r.rows(); i++) {
                double normal = normals[problem.spheres.groups()[i]];
                slackEntries[i] -= normal;
                for (int k = i * width; k < (i + 1) * width; k++) {
                    gradient.entries()[k] -= normal * at.r.entries()[k];
                }
            }
            slack.load(slackEntries);
        }
    }

    /** ‖SR‖‖R‖, which bounds the part of the gap that is due to the gradient. */
    double stationarity() {
        return Math.sqrt(gradient.squaredNorm() * at.r.squaredNorm());
    }

    /** Writes SD + MR, and each row's product with that of R. Returns ⟨D, SD + MR⟩. */
    double hessian(Factor d, Factor image, double[] normals) {
        Work.count(Work.Kind.KRYLOV_STEP);
        var m = at.curvatures.isEmpty() ? null : slackChange(d);
        return Chunks.sum(d.rows(), (slack.cost() + 2 * d.rows()) * d.width(), (from, to) -> {
            double sum = 0;
            for (int i = from; i < to; i++) {
                slack.multiplyRow(i, d, 0, image);
                if (m != null) {
                    m.multiplyRow(i, at.r, 1, image);
                }
                normals[i] = image.rowProduct(i, at.r, i);
                sum += image.rowProduct(i, d, i);
            }
            return sum;
        });
    }

    private EntryPattern.Operator slackChange(Factor d) {
        var pattern = at.problem.pattern;
        var v = entries != null ? entries : new double[pattern.size()];
        entries = v;
        pattern.sampleChange(at.r, d, v);
        var forces = new double[at.curvatures.size()][];
        Arrays.setAll(
                forces,
                t -> at.curvatures.get(t).apply(at.problem.terms.get(t).map().times(v)));
        Arrays.fill(v, 0);
        for (int t = 0; t < forces.length; t++) {
            at.problem.terms.get(t).map().addProduct(1, true, forces[t], v);
        }
        change = change != null ? change.load(v) : pattern.matrix(v);
        return change;
    }

    /** The inverse of Jacobi's preconditioner, entry by entry, with S's absolute row sums in place of its diagonal. */
    double[] inverseDiagonal() {
        var pattern = at.problem.pattern;
        var r = at.r;
        var diagonal = new double[r.entries().length];
        if (!at.curvatures.isEmpty()) {
            var weights = new double[pattern.size()];
            for (int t = 0; t < at.curvatures.size(); t++) {
                var map = at.problem.terms.get(t).map();
                var curvature = at.curvatures.get(t).diagonal();
                for (int k = 0; k < map.count(); k++) {
                    weights[map.column(k)] += curvature.at(map.row(k)) * map.value(k) * map.value(k);
                }
            }
            diagonal = pattern.matrix(weights)
                    .times(Factor.of(r.rows(), Vectors.times(r.entries(), r.entries())))
                    .entries();
        }
        var sums = pattern.offDiagonalSums(slackEntries);
        for (int i = 0; i < r.rows(); i++) {
            for (int k = i * r.width(); k < (i + 1) * r.width(); k++) {
                diagonal[k] += Math.abs(slackEntries[i]) + sums[i] / 2;
            }
        }
        double least = Math.max(Double.MIN_NORMAL, LEAST_DIAGONAL * Vectors.sum(diagonal) / diagonal.length);
        for (int k = 0; k < diagonal.length; k++) {
            diagonal[k] = 1 / (diagonal[k] > least ? diagonal[k] : least);
        }
        return diagonal;
    }
}
