package dev.sigmax.solve;

import dev.sigmax.base.Internal;
import dev.sigmax.internal.expr.Relation;

/** A constraint of a model, by which its multiplier is looked up. */
@Internal
public interface Restriction {
    /** The constraint as data. */
    Relation relation();
}
