package dev.sigmax.kernel.internal.workspace;

import dev.sigmax.kernel.internal.compiler.ClassStore;
import dev.sigmax.kernel.internal.compiler.Compiled;
import dev.sigmax.kernel.internal.compiler.Snippet.Definition;
import dev.sigmax.kernel.internal.compiler.Wrapper;
import dev.sigmax.kernel.internal.compiler.WrapperCompiler;
import dev.sigmax.kernel.internal.linking.SnippetLoader;
import dev.sigmax.kernel.internal.source.Name;
import dev.sigmax.kernel.internal.source.Problem;
import dev.sigmax.kernel.internal.source.Rejected;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The notebook's functions and types. Nothing changes until a new definition has compiled. Then each other one that was
 * compiled against something that is now different is compiled again, or refuses to run until it can be.
 */
final class Definitions {
    /**
     * A type, or all overloads of a function.
     *
     * @param seen the signature that each name it depends on had when it was last compiled
     */
    private record Entry(List<Definition> sources, String wrapper, Map<Name, String> seen) {}

    private static final Set<String> NUMBERS = Set.of("int", "long", "float", "double");

    private final Map<Name, Entry> entries = new LinkedHashMap<>();
    private final Scope scope;
    private final Variables variables;
    private final WrapperCompiler compiler;
    private final SnippetLoader loader;
    private final ClassStore store;
    private final Set<String> lostVariables = new LinkedHashSet<>();

    Definitions(Scope scope, Variables variables, WrapperCompiler compiler, SnippetLoader loader, ClassStore store) {
        this.scope = scope;
        this.variables = variables;
        this.compiler = compiler;
        this.loader = loader;
        this.store = store;
    }

    /** Makes these definitions together, or none of them. It gives the warnings about them. */
    List<Problem> define(List<Definition> given) throws Rejected {
        var fresh = given.stream().filter(definition -> !isInForce(definition)).toList();
        var group = new LinkedHashMap<Name, List<Definition>>();
        var warnings = new ArrayList<Problem>();
        for (var definition : fresh) {
            var overloads = group.computeIfAbsent(definition.name(), name -> new ArrayList<>(sourcesOf(name)));
            if (!overloads.removeIf(old -> old.parameters().equals(definition.parameters()))) {
                overloads.stream()
                        .filter(old -> isEasilyConfused(old, definition))
                        .forEach(old -> warnings.add(stillDeclared(old, definition)));
            }
            overloads.add(definition);
        }
        if (!group.isEmpty()) {
            install(group, fresh).stream()
                    .filter(warning -> concerns(warning, fresh))
                    .forEach(warnings::add);
            refresh();
        }
        return warnings;
    }

    /** Removes a function or a type, and says whether there was one. */
    boolean drop(Name name, String reason) {
        var old = entries.remove(name);
        if (old != null) {
            scope.unbind(name, reason);
            dropVariablesOf(name, old);
        }
        return old != null;
    }

    /** Compiles again each definition that is out of date. */
    void refresh() {
        for (var name = outdated(); name.isPresent(); name = outdated()) {
            var entry = Objects.requireNonNull(entries.get(name.get()));
            try {
                install(new LinkedHashMap<>(Map.of(name.get(), entry.sources())), entry.sources());
            } catch (Rejected rejected) {
                var problem = rejected.problems().get(0);
                loader.linker()
                        .refuse(
                                name.get(),
                                name.get().text() + " no longer compiles, since something that it uses has changed ("
                                        + problem.start().label() + ": " + problem.text() + "): declare it again.");
                entries.put(
                        name.get(),
                        new Entry(entry.sources(), entry.wrapper(), signatures(Name.readings(words(entry.sources())))));
            }
        }
    }

    /** The variables that were dropped with their types since the last call, and have not been declared again. */
    List<String> takeLostVariables() {
        var lost = lostVariables.stream().filter(name -> !variables.has(name)).toList();
        lostVariables.clear();
        return lost;
    }

    static boolean concerns(Problem problem, List<Definition> definitions) {
        return definitions.stream().anyMatch(definition -> definition.code().contains(problem.start()));
    }

    /** Replacing a type by its twin would orphan its instances. */
    private boolean isInForce(Definition definition) {
        var name = definition.name();
        return name.kind() == Name.Kind.TYPE
                && !definition.stateful()
                && loader.linker().refusal(name).isEmpty()
                && sourcesOf(name).stream()
                        .anyMatch(old -> old.code()
                                .text()
                                .strip()
                                .equals(definition.code().text().strip()));
    }

    /** Overloads in one cell are meant as such, unless they differ only in their kinds of number. */
    private static boolean isEasilyConfused(Definition old, Definition fresh) {
        var before = old.parameters();
        var after = fresh.parameters();
        return before.size() == after.size()
                && (!old.code().origin().source().equals(fresh.code().origin().source())
                        || IntStream.range(0, before.size())
                                .allMatch(k -> before.get(k).equals(after.get(k))
                                        || NUMBERS.containsAll(List.of(before.get(k), after.get(k)))));
    }

    private static Problem stillDeclared(Definition old, Definition fresh) {
        return new Problem(
                "",
                old.header() + " is still declared beside " + fresh.header()
                        + ", and answers the calls that fit it. To replace it, run %drop "
                        + old.name().text() + " first.",
                fresh.code().origin(),
                1);
    }

    private List<Definition> sourcesOf(Name name) {
        var entry = entries.get(name);
        return entry == null ? List.of() : entry.sources();
    }

    private Optional<Name> outdated() {
        return entries.entrySet().stream()
                .filter(entry -> entry.getValue().seen().entrySet().stream()
                        .anyMatch(use -> !scope.signature(use.getKey()).equals(use.getValue())))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    /** Compiles and binds a group. An older definition that does not compile with it is left out. */
    private List<Problem> install(Map<Name, List<Definition>> group, List<Definition> required) throws Rejected {
        addUsersOfTypes(group);
        while (true) {
            var coming = new LinkedHashMap<Name, String>();
            group.keySet().forEach(name -> coming.put(name, compiler.newName()));
            var wrappers = new ArrayList<Wrapper>();
            group.forEach((name, sources) -> {
                String wrapper = Objects.requireNonNull(coming.get(name));
                var parts = sources.stream()
                        .map(source -> Wrapper.Part.member(source.code()))
                        .toList();
                wrappers.add(new Wrapper(wrapper, scope.importsFor(words(sources), coming, wrapper), parts));
            });
            try {
                var compiled = compiler.compile(wrappers);
                bind(group, compiled);
                return compiled.stream().flatMap(one -> one.warnings().stream()).toList();
            } catch (Rejected rejected) {
                leaveOut(group, required, rejected);
            }
        }
    }

    private static void leaveOut(Map<Name, List<Definition>> group, List<Definition> required, Rejected rejected)
            throws Rejected {
        var own = rejected.problems().stream()
                .filter(problem -> concerns(problem, required))
                .toList();
        Predicate<Definition> fails =
                source -> rejected.problems().stream().anyMatch(problem -> concerns(problem, List.of(source)));
        if (!own.isEmpty() || group.values().stream().flatMap(List::stream).noneMatch(fails)) {
            throw own.isEmpty() ? rejected : new Rejected(own);
        }
        group.values()
                .removeIf(sources -> sources.stream().noneMatch(required::contains)
                        && sources.stream().anyMatch(fails));
        group.replaceAll(
                (name, sources) -> sources.stream().filter(fails.negate()).toList());
    }

    /** A new type may call a function that takes it, so what uses the old type is compiled together with the new. */
    private void addUsersOfTypes(Map<Name, List<Definition>> group) {
        for (int size = 0; size < group.size(); ) {
            size = group.size();
            var replaced = group.keySet().stream()
                    .filter(name -> name.kind() == Name.Kind.TYPE)
                    .map(scope::signature)
                    .filter(signature -> !signature.isEmpty())
                    .toList();
            entries.forEach((name, entry) -> {
                if (entry.seen().values().stream()
                        .anyMatch(signature -> replaced.stream().anyMatch(signature::contains))) {
                    group.putIfAbsent(name, entry.sources());
                }
            });
        }
    }

    private void bind(Map<Name, List<Definition>> group, List<Compiled> compiled) {
        var names = List.copyOf(group.keySet());
        for (int k = 0; k < names.size(); k++) {
            store.publish(compiled.get(k).classes());
            loader.add(compiled.get(k), names.get(k).kind() == Name.Kind.TYPE);
        }
        for (int k = 0; k < names.size(); k++) {
            var name = names.get(k);
            String wrapper = compiled.get(k).wrapper();
            scope.bind(
                    name,
                    wrapper,
                    name.kind() == Name.Kind.TYPE
                            ? wrapper + "."
                            : compiled.get(k).signature());
        }
        for (int k = 0; k < names.size(); k++) {
            var name = names.get(k);
            var sources = List.copyOf(Objects.requireNonNull(group.get(name)));
            var old = entries.put(
                    name, new Entry(sources, compiled.get(k).wrapper(), signatures(compiled.get(k).uses().stream())));
            if (old != null) {
                dropVariablesOf(name, old);
            }
        }
    }

    private void dropVariablesOf(Name name, Entry old) {
        if (name.kind() == Name.Kind.TYPE) {
            for (String variable : variables.ofTypesIn(old.wrapper())) {
                variables.drop(
                        variable,
                        variable + " was made with an earlier definition of " + name.text() + ": declare it again.");
                lostVariables.add(variable);
            }
        }
    }

    private Map<Name, String> signatures(Stream<Name> names) {
        return names.collect(Collectors.toMap(name -> name, scope::signature));
    }

    private static Set<String> words(List<Definition> sources) {
        return sources.stream().flatMap(source -> source.words().stream()).collect(Collectors.toSet());
    }
}
