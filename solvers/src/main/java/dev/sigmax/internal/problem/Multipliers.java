package dev.sigmax.internal.problem;

import dev.sigmax.internal.functions.Piecewise;
import dev.sigmax.internal.linalg.Krylov;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.Weights;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Recovers a multiplier for each of the user's terms, also for those that the split merged into others. */
public final class Multipliers {
    /** A step short enough that the prox gives the subgradient nearest to what is asked of it. */
    private static final double SHORT_STEP = 1e-5;

    private Multipliers() {}

    /** One subgradient for each term of the problem, at the user's point x, from the form's multipliers z. */
    public static double[][] ofTerms(Split split, double[][] x, double[][] z) {
        var terms = split.problem().terms();
        var form = split.form();
        var result = new double[terms.size()][];
        // What the terms of one variable must add up to: all of its own function, and of the merged entrywise terms.
        var own = new double[x.length][];
        Arrays.setAll(own, j -> form.reducedCost(j, z));
        var entrywise = new double[x.length][];
        Arrays.setAll(entrywise, j -> new double[x[j].length]);
        for (int i = 0; i < z.length; i++) {
            var term = form.terms().get(i);
            int stated = indexOf(terms, term);
            if (stated >= 0) {
                result[stated] = z[i];
            } else {
                int j = variableOf(term);
                Vectors.addTo(entrywise[j], 1, term.maps().get(j).adjoint(z[i]));
            }
        }
        var open = IntStream.range(0, result.length)
                .filter(t -> result[t] == null)
                .boxed()
                .sorted(Comparator.comparingInt(t -> turn(terms.get(t))))
                .toList();
        var owed = Vectors.plus(own, 1, entrywise);
        Arrays.setAll(
                owed,
                j -> Vectors.plus(
                        Vectors.plus(owed[j], 1, form.parts().get(j).cost()),
                        -1,
                        split.problem().cost()[j]));
        for (int t : open) {
            var term = terms.get(t);
            int j = variableOf(term);
            boolean single = term.constraint()
                    && term.function() instanceof Piecewise
                    && !(form.parts().get(j).function() instanceof Piecewise);
            if (single && turn(term) > 0) {
                // The merged term also holds the weighted squares, whose gradients have been taken out of what is owed.
                var spectral = spectralShare(split, j, x, own[j]);
                result[t] = subgradient(term, j, x, Vectors.minus(owed[j], spectral));
            } else {
                result[t] = subgradient(term, j, x, owed[j]);
            }
            Vectors.addTo(owed[j], -1, term.maps().get(j).adjoint(result[t]));
        }
        return result;
    }

    /** The part of a variable's own subgradient that is not its square's. */
    private static double[] spectralShare(Split split, int j, double[][] x, double[] own) {
        double curvature = split.form().parts().get(j).function().magnitude().curvature();
        return Vectors.plus(own, -curvature, split.fromUser(x)[j]);
    }

    /** Smooth terms have no choice, so they go first, and inequalities go before the equalities that can take anything. */
    private static int turn(Term term) {
        if (term.function() instanceof Piecewise f) {
            return f.isSmooth() ? 0 : !term.constraint() ? 1 : f.isEquality() ? 2 : 3;
        }
        return term.constraint() ? 5 : 4;
    }

    private static double[] subgradient(Term term, int j, double[][] x, double[] owed) {
        var argument = term.argument(x);
        if (term.function() instanceof Piecewise f && f.isSmooth()) {
            return f.gradient(argument).point();
        }
        var map = term.maps().get(j);
        var asked = map.apply(Krylov.dividingBy(map.gramDiagonal(Weights.ONE)).apply(owed));
        if (Vectors.norm(asked) == 0) {
            return asked;
        }
        double size = Math.max(Vectors.norm(argument), Vectors.norm(term.offset()));
        double step = SHORT_STEP * (size > 0 ? size : 1) / Vectors.norm(asked);
        var pushed = Vectors.plus(argument, step, asked);
        return Vectors.mix(
                1 / step, pushed, -1 / step, term.function().prox(pushed, step).point());
    }

    @SuppressWarnings("ReferenceEquality")
    private static int indexOf(List<Term> terms, Term term) {
        return IntStream.range(0, terms.size())
                .filter(t -> terms.get(t).maps() == term.maps())
                .findFirst()
                .orElse(-1);
    }

    private static int variableOf(Term term) {
        return IntStream.range(0, term.maps().size())
                .filter(term::involvesOnly)
                .findFirst()
                .orElseThrow();
    }
}
