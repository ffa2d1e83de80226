package dev.sigmax.kernel.internal.workspace;

import dev.sigmax.kernel.internal.help.Resources;
import dev.sigmax.kernel.internal.linking.Linker;
import dev.sigmax.kernel.internal.source.Name;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the names in a snippet refer to: the preloaded imports, the user's imports, and the user's declarations. */
final class Scope {
    private record Binding(String wrapper, String signature) {}

    private final Set<String> imports = new LinkedHashSet<>(Resources.imports());
    private final Map<Name, Binding> bindings = new HashMap<>();
    private final Linker linker;

    Scope(Linker linker) {
        this.linker = linker;
    }

    /** @param signature all that code which uses the name is compiled against */
    void bind(Name name, String wrapper, String signature) {
        bindings.put(name, new Binding(wrapper, signature));
        linker.bind(name, wrapper);
    }

    /** Takes a name away, also from the code that was compiled with it. */
    void unbind(Name name, String reason) {
        bindings.remove(name);
        linker.refuse(name, reason);
    }

    /** Empty for a name that is not declared. */
    String signature(Name name) {
        var binding = bindings.get(name);
        return binding == null ? "" : binding.signature();
    }

    Set<Name> names() {
        return bindings.keySet();
    }

    /** Of two imports of one type's name, the later holds. */
    void addImport(String target) {
        if (!target.endsWith("*") && !target.startsWith("static ")) {
            imports.removeIf(old -> !old.startsWith("static ") && lastName(old).equals(lastName(target)));
        }
        imports.add(target);
    }

    /**
     * The imports of a wrapper. They name only what its words could mean, so a compilation takes no longer in a long
     * notebook than in a short one.
     *
     * @param coming the wrappers that are compiled with it
     * @param own its own name
     */
    List<String> importsFor(Collection<String> words, Map<Name, String> coming, String own) {
        var declared = new LinkedHashMap<Name, String>();
        Name.readings(words).forEach(name -> {
            var binding = bindings.get(name);
            String wrapper = coming.getOrDefault(name, binding == null ? "" : binding.wrapper());
            if (!wrapper.isEmpty()) {
                declared.put(name, wrapper);
            }
        });
        var kept = imports.stream()
                .filter(target -> target.endsWith("*") || words.contains(lastName(target)))
                .filter(target -> !declared.containsKey(new Name(Name.Kind.TYPE, lastName(target))));
        var added = declared.entrySet().stream()
                .filter(entry -> !entry.getValue().equals(own))
                .map(entry -> "static " + Name.PACKAGE + "." + entry.getValue() + "."
                        + entry.getKey().text());
        return Stream.concat(kept, added).toList();
    }

    /** The imports under which every name has its meaning. */
    List<String> allImports() {
        var words = Stream.concat(
                bindings.keySet().stream().map(Name::text), imports.stream().map(Scope::lastName));
        return importsFor(words.collect(Collectors.toCollection(TreeSet::new)), Map.of(), "");
    }

    private static String lastName(String target) {
        return target.substring(target.lastIndexOf('.') + 1);
    }
}
