package dev.sigmax.kernel.internal.linking;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.kernel.internal.source.Name;
import java.lang.invoke.CallSite;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.MutableCallSite;
import java.lang.invoke.WrongMethodTypeException;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Binds compiled code to the notebook's declarations by name, and binds it again when one is replaced. So a lambda that
 * was made earlier calls today's helper and reads today's variable. Where the types no longer fit, it refuses by name.
 * The JIT compiler treats the target of a call site as a constant, so this costs nothing between edits.
 */
public final class Linker {
    /** What an instruction does. */
    enum Access {
        READ,
        WRITE,
        CALL,
        /** Does nothing while its wrapper is in force. */
        GUARD
    }

    private record Link(Access access, String owner, String member, MethodType type) {}

    private record Site(MutableCallSite site, MethodHandles.Lookup caller) {}

    private static final String REMEDY = ": run the cell that made it again.";

    private final Map<String, Name> names = new HashMap<>();
    private final Map<Name, String> wrappers = new HashMap<>();
    private final Map<Name, String> refusals = new HashMap<>();
    private final Map<Name, Map<Link, Site>> sites = new HashMap<>();

    Linker() {}

    /** What the JVM calls when it first meets an instruction that {@link Instrumenter} wrote. */
    public static CallSite bootstrap(
            MethodHandles.Lookup caller, String access, MethodType type, String owner, String member) {
        var loader = (SnippetLoader) Objects.requireNonNull(caller.lookupClass().getClassLoader());
        return loader.linker().site(new Link(Access.valueOf(access), owner, member, type), caller);
    }

    /** From now on, a name stands for what a wrapper declares. */
    public synchronized void bind(Name name, String wrapper) {
        names.put(wrapper, name);
        wrappers.put(name, wrapper);
        refusals.remove(name);
        relink(name);
    }

    /** From now on, each use of a name fails with this message. */
    public synchronized void refuse(Name name, String message) {
        refusals.put(name, message);
        relink(name);
    }

    /** Why a name cannot be used, if it once could. */
    public synchronized Optional<String> refusal(Name name) {
        return Optional.ofNullable(refusals.get(name));
    }

    /** The class that has taken the place of one that holds a declaration, or is nested in one. */
    synchronized String currentOwner(String owner) {
        String wrapper = Name.wrapperOf(owner);
        var name = names.get(wrapper);
        return name == null ? owner : owner.replace(wrapper, wrappers.getOrDefault(name, wrapper));
    }

    /** Why the code of a class must not run, if it lies in a type that has been replaced. */
    synchronized Optional<String> objection(String className) {
        String wrapper = Name.wrapperOf(className);
        var name = names.get(wrapper);
        if (name == null || name.kind() != Name.Kind.TYPE) {
            return Optional.empty();
        }
        return wrapper.equals(wrappers.get(name))
                ? refusal(name)
                : Optional.of("This was made with an earlier definition of " + name.text() + REMEDY);
    }

    private synchronized CallSite site(Link link, MethodHandles.Lookup caller) {
        return sites.computeIfAbsent(nameOf(link), unused -> new HashMap<>())
                .computeIfAbsent(link, unused -> new Site(new MutableCallSite(target(link, caller)), caller))
                .site();
    }

    /** The static members of an anonymous class belong to no declaration, and are never bound again. */
    private Name nameOf(Link link) {
        return names.getOrDefault(Name.wrapperOf(link.owner()), Name.variable(link.owner()));
    }

    private void relink(Name name) {
        var affected = sites.getOrDefault(name, Map.of());
        affected.forEach((link, site) -> site.site().setTarget(target(link, site.caller())));
        MutableCallSite.syncAll(affected.values().stream().map(Site::site).toArray(MutableCallSite[]::new));
    }

    private MethodHandle target(Link link, MethodHandles.Lookup caller) {
        var name = nameOf(link);
        var refusal = link.access() == Access.GUARD ? objection(link.owner()) : refusal(name);
        if (refusal.isPresent()) {
            return failing(link.type(), refusal.get());
        }
        try {
            var owner = caller.findClass(currentOwner(link.owner()).replace('/', '.'));
            var target = switch (link.access()) {
                case READ ->
                    caller.findStaticGetter(
                            owner,
                            link.member(),
                            fieldType(owner, link, link.type().returnType()));
                case WRITE ->
                    caller.findStaticSetter(
                            owner,
                            link.member(),
                            fieldType(owner, link, link.type().parameterType(0)));
                case CALL -> caller.findStatic(owner, link.member(), functionType(owner, link));
                case GUARD -> MethodHandles.empty(link.type());
            };
            if (fits(target.type(), link.type())) {
                return target.asFixedArity().asType(link.type());
            }
        } catch (ReflectiveOperationException | WrongMethodTypeException changed) {
            // The refusal below covers a member that is gone, and a number that would lose digits.
        }
        return failing(
                link.type(),
                "This was made when " + name.text()
                        + (name.kind() == Name.Kind.TYPE ? " had another definition" : " had another type") + REMEDY);
    }

    private static Class<?> fieldType(Class<?> owner, Link link, Class<?> inherited) {
        return Arrays.stream(owner.getDeclaredFields())
                .filter(field -> field.getName().equals(link.member()))
                .<Class<?>>map(Field::getType)
                .findFirst()
                .orElse(inherited);
    }

    private static MethodType functionType(Class<?> owner, Link link) {
        return Arrays.stream(owner.getDeclaredMethods())
                .filter(method -> method.getName().equals(link.member())
                        && Arrays.equals(method.getParameterTypes(), link.type().parameterArray()))
                .map(method -> link.type().changeReturnType(method.getReturnType()))
                .findFirst()
                .orElse(link.type());
    }

    /** Whether values pass without a cast. Between primitive types, {@code asType} allows only widening. */
    private static boolean fits(MethodType found, MethodType wanted) {
        return (wanted.returnType() == void.class || passes(found.returnType(), wanted.returnType()))
                && IntStream.range(0, found.parameterCount())
                        .allMatch(k -> passes(wanted.parameterType(k), found.parameterType(k)));
    }

    private static boolean passes(Class<?> from, Class<?> to) {
        return to.isAssignableFrom(from) || (from.isPrimitive() && to.isPrimitive() && from != void.class);
    }

    private static MethodHandle failing(MethodType type, String message) {
        try {
            var create = MethodHandles.publicLookup()
                    .findConstructor(SigmaxException.class, MethodType.methodType(void.class, String.class))
                    .bindTo(message);
            var fail = MethodHandles.foldArguments(
                    MethodHandles.throwException(type.returnType(), SigmaxException.class), create);
            return MethodHandles.dropArguments(fail, 0, type.parameterList());
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(e.getMessage(), e);
        }
    }
}
