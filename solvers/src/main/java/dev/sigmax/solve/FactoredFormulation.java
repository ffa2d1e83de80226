package dev.sigmax.solve;

import dev.sigmax.data.Matrix;
import dev.sigmax.internal.compile.factor.Block;
import dev.sigmax.internal.compile.factor.Factoring;
import dev.sigmax.internal.expr.Statement;
import dev.sigmax.internal.linalg.Factor;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.problem.Candidate;
import dev.sigmax.internal.problem.Factored;
import dev.sigmax.internal.run.Subject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A model over one factored matrix. Its solution keeps the factors, and writes a matrix out only if that is cheap. */
record FactoredFormulation(Statement statement, Factoring factoring) implements Formulation {
    /** A variable is written out if it has no more entries than this, or than a few times the data. */
    private static final double SMALL = 1 << 16;

    private static final double GROWTH = 4;

    /** A column whose squared length is below this share of the first one's changes no digit. */
    private static final double NEGLIGIBLE = 1e-15;

    @Override
    public Subject subject() {
        return new Subject.InFactors(factoring);
    }

    private boolean isDual() {
        return factoring.problem().isDual();
    }

    @Override
    public Candidate start(SolutionData earlier) {
        var point = SolutionData.Keyed.byKey(earlier.point());
        var multipliers = SolutionData.Keyed.byKey(earlier.multipliers());
        for (var variable : factoring.variables()) {
            var stored = point.get(variable.name());
            if (stored == null || stored.size() != variable.shape().dimension()) {
                throw WarmStart.misfit(variable);
            }
        }
        var parts = factoring.blocks().stream()
                .map(block -> factor(block, (isDual() ? multipliers : point).get(block.key())))
                .toList();
        int width = parts.stream().mapToInt(Factor::width).max().orElseThrow();
        var r = Vectors.join(
                parts.stream().map(part -> part.withWidth(width).entries()).toArray(double[][]::new));
        var z = factoring.terms().stream()
                .map(term -> {
                    var stored = (isDual() ? point : multipliers).get(term.key());
                    return stored != null && stored.size() == term.size() ? stored.flat() : new double[term.size()];
                })
                .toArray(double[][]::new);
        return new Candidate(new double[][] {r}, factoring.forward(z));
    }

    /** A block's rows of the factor. The multiplier of a cone is the negative of its block. */
    private Factor factor(Block block, SolutionData.@Nullable Keyed stored) {
        int height = block.end() - block.corner();
        if (stored == null || stored.size() != block.shape().dimension()) {
            return Factor.zeros(height, 1);
        }
        if (block.shape().equals(stored.factored())) {
            return Factor.of(height, stored.values());
        }
        var flat = Vectors.times(isDual() ? -1 : 1, stored.flat());
        return block.diagonal()
                ? Factor.of(height, Vectors.of(height, i -> Math.sqrt(Math.max(0, flat[i]))))
                : Factored.of(block.shape(), block.shape().matrix(flat)).factor();
    }

    @Override
    public List<SolutionData.Keyed> point(double[][] variables) {
        return isDual() ? ofTerms(variables) : ofBlocks(variables[0]);
    }

    private List<SolutionData.Keyed> ofTerms(double[][] z) {
        return IntStream.range(0, z.length)
                .mapToObj(t -> new SolutionData.Keyed(factoring.terms().get(t).key(), z[t]))
                .toList();
    }

    private List<SolutionData.Keyed> ofBlocks(double[] entries) {
        var r = Factor.of(factoring.problem().order(), entries);
        return factoring.blocks().stream()
                .map(block -> {
                    var own = r.rowRange(block.corner(), block.end());
                    if (block.diagonal()) {
                        return new SolutionData.Keyed(
                                block.key(), Vectors.of(own.rows(), i -> -own.rowProduct(i, own, i)));
                    }
                    var principal = own.principal();
                    int rank = Math.max(
                            1, principal.countAbove(NEGLIGIBLE * principal.squares()[0]));
                    return new SolutionData.Keyed(
                            block.key(), principal.factor().withWidth(rank).entries(), block.shape(), isDual());
                })
                .toList();
    }

    @Override
    public Map<String, Matrix> values(double[][] variables) {
        var values = new LinkedHashMap<String, Matrix>();
        var point = point(variables);
        var problem = factoring.problem();
        double cheap = Math.max(
                SMALL, GROWTH * (problem.pattern().size() + problem.form().rowCount()));
        for (int j = 0; j < point.size(); j++) {
            var variable = factoring.variables().get(j);
            var stored = point.get(j);
            if (isDual() || stored.size() <= cheap) {
                values.put(variable.name(), variable.matrix(stored.flat()));
            }
            if (!isDual()) {
                var names = Values.factorNames(variable.name(), variable.shape(), point.size());
                var held = stored.factors();
                values.put(names.get(0), held.left().withLabels(variable.rowLabels(), List.of()));
                values.putIfAbsent(
                        names.get(names.size() - 1), held.right().withLabels(variable.columnLabels(), List.of()));
            }
        }
        return statement.presenter().apply(values);
    }

    @Override
    public Answer answer(Candidate candidate) {
        return new Answer(
                subject().variables(candidate),
                isDual() ? ofBlocks(candidate.x()[0]) : ofTerms(factoring.backward(candidate.z())));
    }
}
