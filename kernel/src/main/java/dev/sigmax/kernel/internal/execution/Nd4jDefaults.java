package dev.sigmax.kernel.internal.execution;

import dev.sigmax.internal.linalg.NativeLibrary;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.factory.Nd4j;

/** Makes DOUBLE the default type of ND4J. Loading ND4J takes a second, so this waits for the first code that uses it. */
public final class Nd4jDefaults {
    private static boolean applied;

    private Nd4jDefaults() {}

    public static synchronized void apply() {
        if (!applied) {
            NativeLibrary.load();
            Nd4j.setDefaultDataTypes(DataType.DOUBLE, DataType.DOUBLE);
            applied = true;
        }
    }
}
