package dev.sigmax.solve;

import java.io.Serializable;

/** A number to record at each step. It is serializable only so that a study can notice when its code changes. */
@FunctionalInterface
public interface Tracker extends Serializable {
    /** The number at this iterate. */
    double of(Snapshot it);
}
