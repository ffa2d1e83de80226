package dev.sigmax.models;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.data.Matrix;
import dev.sigmax.internal.functions.Piecewise;
import dev.sigmax.internal.functions.RankLimited;
import dev.sigmax.internal.functions.Spectral;
import dev.sigmax.internal.linalg.Shape;
import java.util.ArrayList;
import java.util.List;

/** What a correlation model asks of its answer beyond validity, read from its compiled constraints. */
record Requirements(Shape shape, List<Piecewise> boxes, double floor, boolean limitsRank) {
    static Requirements none(int order) {
        return new Requirements(Shape.symmetric(order), List.of(), 0, false);
    }

    static Requirements of(NearestCorrelation model, Matrix answer) {
        var problem = model.statement().problem();
        var unknown = problem.unknowns().get(0);
        var shape = unknown.shape();
        if (shape.rows() != answer.rows() || !unknown.rowLabels().equals(answer.rowLabels())) {
            throw new SigmaxException(
                    "The solution has other variables than the model: give the model that it was solved from.");
        }
        var boxes = new ArrayList<Piecewise>();
        double floor = 0;
        boolean limitsRank = false;
        for (var term : problem.terms()) {
            if (term.function() instanceof Spectral spectral) {
                limitsRank |= spectral.kernel() instanceof RankLimited;
                floor = Math.max(floor, term.offset()[0]);
            } else if (term.constraint() && term.function() instanceof Piecewise box && box.size() == shape.size()) {
                boxes.add(box);
            }
        }
        return new Requirements(shape, boxes, floor, limitsRank);
    }

    /** The least value of an entry off the diagonal. */
    double least(int i, int j) {
        double bound = Double.NEGATIVE_INFINITY;
        for (var box : boxes) {
            bound = Math.max(bound, box.lower().at(shape.index(i, j)) / Shape.ROOT_TWO);
        }
        return bound;
    }

    /** The greatest value of an entry off the diagonal. */
    double most(int i, int j) {
        double bound = Double.POSITIVE_INFINITY;
        for (var box : boxes) {
            bound = Math.min(bound, box.upper().at(shape.index(i, j)) / Shape.ROOT_TWO);
        }
        return bound;
    }
}
