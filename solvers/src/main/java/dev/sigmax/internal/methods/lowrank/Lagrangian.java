package dev.sigmax.internal.methods.lowrank;

import dev.sigmax.internal.linalg.EntryPattern;
import dev.sigmax.internal.linalg.Factor;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.problem.Candidate;
import dev.sigmax.internal.problem.FactoredProblem;
import dev.sigmax.internal.problem.Spheres;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A factored problem in the method's units: each row of the factor is scaled so that the spheres are round, and so that
 * the proof adds a multiple of the identity to the slack.
 */
final class Lagrangian {
    final EntryPattern pattern;
    final Spheres spheres;
    final double[] cost;
    final double constant;
    final List<Penalized> terms;
    private final double[] rowScales;

    Lagrangian(FactoredProblem problem) {
        pattern = problem.pattern();
        spheres = problem.spheres().round();
        var weights = problem.spheres().weights();
        rowScales = Vectors.of(
                weights.length,
                i -> Math.sqrt(weights[i] > 0 ? weights[i] : problem.lift().diagonal()[i]));
        var entryScales = pattern.products(inverseScales());
        cost = Vectors.times(problem.cost(), entryScales);
        constant = problem.form().baseConstant();
        terms = problem.others().stream()
                .map(term -> Penalized.of(term, entryScales))
                .toList();
    }

    private double[] inverseScales() {
        return Vectors.of(rowScales.length, i -> 1 / rowScales[i]);
    }

    /** A seeded factor whose entries have the size that the spheres or the data suggest. */
    Factor randomFactor(int width) {
        double squares = terms.stream()
                .mapToDouble(term -> Vectors.dot(term.offset(), term.offset())
                        + Math.pow(term.function().magnitude().reach(), 2))
                .sum();
        double rows = terms.stream().mapToInt(term -> term.offset().length).sum();
        double diagonal = squares > 0 ? Math.sqrt(squares / rows) : 1.0 / pattern.order();
        var entries = Vectors.random(Math.multiplyExact(pattern.order(), width), width);
        return spheres.normalized(
                new Factor(pattern.order(), width, Vectors.times(Math.sqrt(diagonal / width), entries)));
    }

    /** A penalty under which the misses at a point pull as hard as the objective does. */
    double balancedPenalty(Factor r) {
        var v = pattern.sample(r);
        double pull = Vectors.norm(cost);
        double miss = 0;
        for (var term : terms) {
            var y = term.argument(v);
            var size = term.function().magnitude();
            pull += size.slope() + size.curvature() * Vectors.norm(y);
            miss = Math.hypot(miss, Vectors.norm(y));
        }
        return pull > 0 && miss > 0 ? pull / miss : 1;
    }

    Factor factor(Candidate start) {
        return spheres.normalized(Factor.of(pattern.order(), start.x()[0]).scaledRows(rowScales));
    }

    double[][] multipliers(Candidate start) {
        return IntStream.range(0, terms.size())
                .mapToObj(t -> terms.get(t).rowScales().map(scale -> 1 / scale).times(start.z()[t + 1]))
                .toArray(double[][]::new);
    }

    double[][] zeroMultipliers() {
        return terms.stream().map(term -> new double[term.offset().length]).toArray(double[][]::new);
    }

    /** A point and its multipliers in the problem's units. */
    Candidate candidate(Factor r, double[] ofSpheres, double[][] ofTerms) {
        var z = new double[terms.size() + 1][];
        z[0] = ofSpheres;
        for (int t = 0; t < terms.size(); t++) {
            z[t + 1] = terms.get(t).rowScales().times(ofTerms[t]);
        }
        return new Candidate(new double[][] {r.scaledRows(inverseScales()).entries()}, z);
    }
}
