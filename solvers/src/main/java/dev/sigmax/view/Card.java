package dev.sigmax.view;

import java.util.List;

/** A headline, a few named facts and some remarks. All of it is plain text. */
public record Card(String title, Tone tone, List<Fact> facts, List<String> remarks) implements View {
    /** Whether the headline is good news. */
    public enum Tone {
        GOOD,
        NEUTRAL,
        BAD
    }

    /** One line of a card. */
    public record Fact(String name, String value) {}

    /** Keeps its own copies of the lists. */
    public Card {
        facts = List.copyOf(facts);
        remarks = List.copyOf(remarks);
    }

    @Override
    public String toString() {
        int width = facts.stream().mapToInt(fact -> fact.name().length()).max().orElse(0);
        var text = new StringBuilder(title);
        for (var fact : facts) {
            text.append("\n  ")
                    .append(fact.name())
                    .append(" ".repeat(width + 2 - fact.name().length()));
            text.append(fact.value());
        }
        remarks.forEach(remark -> text.append("\n  ").append(remark));
        return text.toString();
    }
}
