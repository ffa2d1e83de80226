package dev.sigmax.solve;

import dev.sigmax.base.Internal;
import dev.sigmax.internal.expr.Node;

/** An expression in a model's variables, whose value a solution can give. */
@Internal
public interface Quantity {
    /** The expression as data. */
    Node graph();
}
