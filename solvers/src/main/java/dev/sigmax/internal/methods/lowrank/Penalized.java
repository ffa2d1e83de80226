package dev.sigmax.internal.methods.lowrank;

import dev.sigmax.internal.functions.ConvexFunction;
import dev.sigmax.internal.functions.Piecewise;
import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.Weights;
import dev.sigmax.internal.problem.FactoredProblem;
import dev.sigmax.internal.problem.Term;

/**
 * A term h(Av − b) in the method's units, where its rows have length 1.
 *
 * @param rowScales what turns its multiplier into the problem's
 */
record Penalized(ConvexFunction function, Sparse map, double[] offset, Weights rowScales) {
    /** @param entryScales what turns the method's entries into the problem's */
    static Penalized of(Term term, double[] entryScales) {
        var given = FactoredProblem.rows(term);
        var squares = new double[given.rows()];
        for (int k = 0; k < given.count(); k++) {
            squares[given.row(k)] += Math.pow(given.value(k) * entryScales[given.column(k)], 2);
        }
        // Only an entrywise function can take a scale for each row.
        var lengths = (term.function() instanceof Piecewise
                        ? Weights.of(squares)
                        : Weights.of(Vectors.sum(squares) / squares.length))
                .map(square -> square > 0 ? Math.sqrt(square) : 1);
        var scales = lengths.map(length -> 1 / length);
        return new Penalized(
                term.function() instanceof Piecewise f
                        ? f.scaled(1, lengths)
                        : term.function().scaled(1, lengths.at(0)),
                given.withValues(k -> scales.at(given.row(k)) * given.value(k) * entryScales[given.column(k)]),
                scales.times(term.offset()),
                scales);
    }

    /** Av − b. */
    double[] argument(double[] v) {
        return Vectors.addTo(map.times(v), -1, offset);
    }
}
