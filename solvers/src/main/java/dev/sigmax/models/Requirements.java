package dev.sigmax.models;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.data.Matrix;
import dev.sigmax.internal.linalg.Shape;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a correlation model asks of its answer beyond validity. Without rules, no entry is fixed or bounded. */
record Requirements(Shape shape, @Nullable EntryRules rules, double floor, boolean limitsRank) {
    static Requirements none(int order) {
        return new Requirements(Shape.symmetric(order), null, 0, false);
    }

    static Requirements of(NearestCorrelation model, Matrix answer) {
        var requirements = model.requirements();
        var data = Objects.requireNonNull(requirements.rules).data();
        if (data.rows() != answer.rows() || !data.rowLabels().equals(answer.rowLabels())) {
            throw new SigmaxException(
                    "The solution has other variables than the model: give the model that it was solved from.");
        }
        return requirements;
    }

    /** The least value of an entry off the diagonal. */
    double least(int i, int j) {
        return rules == null ? Double.NEGATIVE_INFINITY : rules.least(i, j);
    }

    /** The greatest value of an entry off the diagonal. */
    double most(int i, int j) {
        return rules == null ? Double.POSITIVE_INFINITY : rules.most(i, j);
    }

    boolean constrains() {
        return rules != null && rules.constrains();
    }
}
