package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.Flat;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A function as a kernel of some values of its argument: the entries, the groups' lengths or the spectrum. */
final class Lifting {
    private Lifting() {}

    /** Null if the function is of none of those kinds. */
    static @Nullable Kernel kernel(ConvexFunction f) {
        return f instanceof Spectral spectral
                ? spectral.kernel()
                : f instanceof Radial radial ? radial.kernel() : f instanceof Kernel kernel ? kernel : null;
    }

    /** Evaluates rules on the values of v, which is decomposed only once. */
    static Function<Function<double[], Pointwise>, Evaluation> at(ConvexFunction f, Flat v) {
        if (f instanceof Spectral spectral) {
            return spectral.lift(v);
        }
        var entries = v.toArray();
        return f instanceof Radial radial
                ? rule -> radial.lift(entries, v.workspace(), rule)
                : rule -> new KernelEvaluation(rule.apply(entries), v.workspace());
    }
}
