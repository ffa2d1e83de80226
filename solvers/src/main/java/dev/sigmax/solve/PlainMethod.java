package dev.sigmax.solve;

import dev.sigmax.base.Internal;
import dev.sigmax.internal.methods.Algorithm;
import java.util.Map;

/** A method with no options of its own. */
@Internal
public final class PlainMethod extends SingleMethod<Method> {
    private final String family;
    private final Algorithm algorithm;

    private PlainMethod(String family, Algorithm algorithm, Map<String, Object> settings) {
        super(family, settings);
        this.family = family;
        this.algorithm = algorithm;
    }

    /** A method that runs this algorithm under the one driver and scorer. */
    public static Method of(String name, Algorithm algorithm) {
        return new PlainMethod(name, algorithm, Map.of());
    }

    @Override
    Method with(Map<String, Object> changed) {
        return new PlainMethod(family, algorithm, changed);
    }

    @Override
    Algorithm algorithm() {
        return algorithm;
    }
}
