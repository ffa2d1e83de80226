package dev.sigmax.models;

import dev.sigmax.base.Words;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.view.Card;
import dev.sigmax.view.Displayable;
import dev.sigmax.view.View;
import java.util.List;

/** A correlation matrix with few decimals, whose validity was checked after the rounding. It shows as a card. */
public final class RoundedCorrelation implements Displayable {
    private final Matrix matrix;
    private final int decimals;
    private final double least;
    private final double largestChange;
    private final List<String> warnings;

    RoundedCorrelation(Matrix matrix, Matrix original, int decimals, double least, List<String> warnings) {
        this.matrix = matrix;
        this.decimals = decimals;
        this.least = least;
        this.largestChange =
                Vectors.largest(Storage.dense(matrix.minus(original)).toArray());
        this.warnings = List.copyOf(warnings);
    }

    /** The rounded matrix, with its labels: symmetric, with a unit diagonal and no negative eigenvalue. */
    public Matrix matrix() {
        return matrix;
    }

    /** Its smallest eigenvalue. */
    public double minEigenvalue() {
        return least;
    }

    /** The most that an entry moved. Where plain rounding is invalid, that exceeds half a unit of the last decimal. */
    public double largestChange() {
        return largestChange;
    }

    /** The fixed entries, bounds, floor or rank limit that could not be kept. Empty if all were. */
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public List<View> views() {
        return List.of(new Card(
                "Valid with " + Words.count(decimals, "decimal"),
                warnings.isEmpty() ? Card.Tone.GOOD : Card.Tone.NEUTRAL,
                List.of(
                        new Card.Fact("smallest eigenvalue", Words.number(least, 3)),
                        new Card.Fact("largest change", Words.number(largestChange, 3))),
                warnings));
    }

    @Override
    public String toString() {
        return views().get(0).toString();
    }
}
