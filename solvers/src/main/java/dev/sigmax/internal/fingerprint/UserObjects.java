package dev.sigmax.internal.fingerprint;

import dev.sigmax.solve.Solution;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds what the user has put into one of Sigmax's objects, without knowing how that object is built. */
public final class UserObjects {
    private UserObjects() {}

    /** The user's lambdas and objects, and the solutions, that a value holds at any depth. */
    public static List<Object> in(Object value) {
        var found = new ArrayList<Object>();
        var seen = Collections.newSetFromMap(new IdentityHashMap<>());
        var waiting = new ArrayDeque<>(List.of(value));
        while (!waiting.isEmpty()) {
            var next = waiting.pop();
            if (!seen.add(next)) {
                continue;
            }
            if (next instanceof Solution || CodeFingerprint.isUsers(next.getClass())) {
                found.add(next);
            } else {
                parts(next).filter(Objects::nonNull).forEach(waiting::push);
            }
        }
        return found;
    }

    private static Stream<?> parts(Object value) {
        if (value instanceof Object[] array) {
            return Arrays.stream(array);
        } else if (value instanceof Collection<?> items) {
            return items.stream();
        } else if (value instanceof Map<?, ?> map) {
            return map.values().stream();
        } else if (value instanceof Optional<?> optional) {
            return optional.stream();
        }
        return fields(value)
                .filter(field -> !field.getType().isPrimitive())
                .map(field -> CodeFingerprint.read(field, value));
    }

    /** An object's own fields, as far as they are open to reading. */
    static Stream<Field> fields(Object value) {
        return Stream.<Class<?>>iterate(
                        value.getClass(),
                        type -> type != null && !CodeFingerprint.isPlatform(type),
                        Class::getSuperclass)
                .flatMap(type -> Arrays.stream(type.getDeclaredFields()).sorted(Comparator.comparing(Field::getName)))
                .filter(field -> !Modifier.isStatic(field.getModifiers()));
    }
}
