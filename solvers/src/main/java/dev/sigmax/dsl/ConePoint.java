package dev.sigmax.dsl;

import dev.sigmax.base.Words;
import dev.sigmax.data.Matrix;

/** A number and a matrix: a point, or a direction, in the space of an epigraph cone. */
public record ConePoint(double t, Matrix x) {
    @Override
    public String toString() {
        return "t = " + Words.number(t) + "\n" + x;
    }
}
