package dev.sigmax.kernel.internal.workspace;

import dev.sigmax.kernel.internal.compiler.ClassStore;
import dev.sigmax.kernel.internal.compiler.StaticType;
import dev.sigmax.kernel.internal.linking.SnippetLoader;
import dev.sigmax.kernel.internal.operators.Operand;
import dev.sigmax.kernel.internal.source.Name;
import dev.sigmax.solve.Method;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The notebook's variables. Each is the static field of a class that holds nothing else. */
final class Variables {
    private record Variable(String wrapper, StaticType type, Field field) {}

    private final Map<String, Variable> variables = new LinkedHashMap<>();

    /** Those that can hold one of the solver's methods, which a study may have kept. */
    private final Set<String> ofMethods = new HashSet<>();

    private final Scope scope;
    private final SnippetLoader loader;
    private final ClassStore store;
    private final Supplier<String> wrapperNames;

    Variables(Scope scope, SnippetLoader loader, ClassStore store, Supplier<String> wrapperNames) {
        this.scope = scope;
        this.loader = loader;
        this.store = store;
        this.wrapperNames = wrapperNames;
    }

    /**
     * Declares a variable, or declares it again.
     *
     * @param value null for the type's default
     * @return whether the name or its type is new
     */
    boolean set(String name, StaticType type, @Nullable Object value) {
        var old = variables.get(name);
        if (old != null && old.type().signature().equals(type.signature())) {
            write(old.field(), value);
            return false;
        }
        String wrapper = wrapperNames.get();
        store.publish(loader.addVariable(wrapper, name, type));
        var field = loader.wrapper(wrapper).getFields()[0];
        write(field, value);
        variables.put(name, new Variable(wrapper, type, field));
        scope.bind(Name.variable(name), wrapper, type.signature());
        discard(name, old);
        if (Method.class.isAssignableFrom(field.getType())) {
            ofMethods.add(name);
        }
        return true;
    }

    void drop(String name, String reason) {
        scope.unbind(Name.variable(name), reason);
        discard(name, variables.remove(name));
    }

    /** The variables whose type involves a class of some wrapper. */
    List<String> ofTypesIn(String wrapper) {
        return variables.entrySet().stream()
                .filter(entry -> entry.getValue().type().mentions(wrapper))
                .map(Map.Entry::getKey)
                .toList();
    }

    boolean has(String name) {
        return variables.containsKey(name);
    }

    Map<String, String> types() {
        var types = new LinkedHashMap<String, String>();
        variables.forEach((name, variable) -> types.put(name, variable.type().simpleName()));
        return types;
    }

    Operand asOperand(String name) {
        var variable = variables.get(name);
        return variable == null ? Operand.PLAIN : Operand.ofType(variable.type().text());
    }

    @Nullable
    Object valueOf(String name) {
        var variable = variables.get(name);
        try {
            return variable == null ? null : variable.field().get(null);
        } catch (IllegalAccessException e) {
            throw new LinkageError(e.getMessage(), e);
        }
    }

    /** Any snippet may have assigned to a variable, so this follows each. */
    void noteMethods(Predicate<String> isTheUsers) {
        for (String name : ofMethods) {
            var method = valueOf(name);
            if (method != null && isTheUsers.test(name)) {
                loader.noteMethod(name, method);
            }
        }
    }

    /** A snippet's class is never unloaded, so its field would keep the value alive. */
    private void discard(String name, @Nullable Variable old) {
        if (old != null) {
            write(old.field(), null);
            store.withdraw(old.wrapper());
            ofMethods.remove(name);
        }
    }

    private static void write(Field field, @Nullable Object value) {
        try {
            field.set(null, value != null ? value : Array.get(Array.newInstance(field.getType(), 1), 0));
        } catch (IllegalAccessException e) {
            throw new LinkageError(e.getMessage(), e);
        }
    }
}
