package dev.sigmax.kernel.internal.workspace;

import dev.sigmax.kernel.internal.compiler.Parser;
import dev.sigmax.kernel.internal.compiler.Snippet.Definition;
import dev.sigmax.kernel.internal.source.Place;
import dev.sigmax.kernel.internal.source.Problem;
import dev.sigmax.kernel.internal.source.Rejected;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Holds back the functions and types that need something which their cell declares further down. */
final class ForwardReferences {
    private final Definitions definitions;
    private final List<Definition> waiting = new ArrayList<>();

    ForwardReferences(Definitions definitions) {
        this.definitions = definitions;
    }

    void add(Definition definition) {
        waiting.add(definition);
    }

    /** Whether any of these words names a definition that is held back. */
    boolean holds(Set<String> words) {
        return waiting.stream()
                .anyMatch(definition -> words.contains(definition.name().text()));
    }

    void clear() {
        waiting.clear();
    }

    /**
     * Makes the definitions that compile, and gives the warnings about them. Any error is reported now, unless the
     * text from a place on may mend it.
     */
    List<Problem> settle(Place rest) throws Rejected {
        var ready = new ArrayList<>(waiting);
        while (!ready.isEmpty()) {
            try {
                var warnings = definitions.define(ready);
                waiting.removeAll(ready);
                return warnings;
            } catch (Rejected rejected) {
                var held = waiting.stream()
                        .filter(other -> !ready.contains(other))
                        .map(other -> other.name().text())
                        .toList();
                var lasting = rejected.problems().stream()
                        .filter(problem -> Parser.wordsIn(problem.text()).stream()
                                .noneMatch(word -> held.contains(word) || isDeclared(word, rest)))
                        .toList();
                if (!lasting.isEmpty()) {
                    throw new Rejected(lasting);
                }
                if (!ready.removeIf(one -> rejected.problems().stream()
                        .anyMatch(problem -> Definitions.concerns(problem, List.of(one))))) {
                    throw rejected;
                }
            }
        }
        return List.of();
    }

    /** A name that follows a type or a keyword. A false alarm only puts the error off until the cell's end. */
    private static boolean isDeclared(String word, Place rest) {
        return Pattern.compile("([\\w>\\]]\\s+|,\\s*)" + Pattern.quote(word) + "\\s*([(=;,{<\\[]|extends|implements)")
                .matcher(rest.source().text())
                .find(rest.offset());
    }
}
