package dev.sigmax.kernel.internal.errors;

import dev.sigmax.kernel.internal.help.Resources;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The names that a user of CVXPY, NumPy or MATLAB has in their fingers, and what to write for each. */
final class ForeignNames {
    private static final Map<String, String> ADVICE = read();

    private ForeignNames() {}

    /** The advice for a name, or for a member if it begins with a dot. */
    static Optional<String> advice(String name) {
        return Optional.ofNullable(ADVICE.get(name));
    }

    private static Map<String, String> read() {
        var advice = new HashMap<String, String>();
        Resources.lines("/dev/sigmax/kernel/foreign-names.txt").forEach(line -> {
            var parts = line.split(":\\s+", 2);
            Arrays.stream(parts[0].split("\\s+")).forEach(name -> advice.put(name, parts[1]));
        });
        return advice;
    }
}
