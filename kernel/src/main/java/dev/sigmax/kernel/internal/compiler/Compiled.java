package dev.sigmax.kernel.internal.compiler;

import dev.sigmax.kernel.internal.source.Name;
import dev.sigmax.kernel.internal.source.Place;
import dev.sigmax.kernel.internal.source.Problem;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A compiled {@link Wrapper}.
 *
 * @param classes the class files by binary name: its own, and those nested in it
 * @param lines the place of each line that a stack trace may name
 * @param uses the notebook's other declarations that it refers to
 * @param constantOwners the wrappers whose constants the compiler has copied into it
 * @param signature the types of its functions, which is all that their callers were compiled against
 * @param type that of its value, if it has one
 */
public record Compiled(
        String wrapper,
        Map<String, byte[]> classes,
        List<Place> lines,
        Set<Name> uses,
        Set<String> constantOwners,
        String signature,
        @Nullable StaticType type,
        List<Problem> warnings) {}
