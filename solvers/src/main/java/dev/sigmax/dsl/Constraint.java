package dev.sigmax.dsl;

import dev.sigmax.base.Internal;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.internal.expr.Node;
import dev.sigmax.internal.expr.Notation;
import dev.sigmax.internal.expr.Relation;
import dev.sigmax.solve.Restriction;
import java.util.function.Supplier;

/** A constraint, to be passed to {@code subjectTo}. A solution gives its multiplier. */
public final class Constraint implements Restriction {
    private final Relation relation;

    private Constraint(Relation relation) {
        this.relation = relation;
    }

    Constraint(Node argument, Relation.Range range, Supplier<Notation> spelling) {
        this(new Relation(argument, range, spelling, ""));
    }

    /** The same constraint under a name, by which messages call it and a warm start finds its multiplier. */
    public Constraint named(String name) {
        if (name.isBlank()) {
            throw new SigmaxException("The name for " + this + " is blank: give a word, or leave named out.");
        }
        return new Constraint(new Relation(relation.argument(), relation.range(), relation.spelling(), name));
    }

    @Internal
    @Override
    public Relation relation() {
        return relation;
    }

    Notation notation() {
        var formula = relation.spelling().get();
        return relation.name().isEmpty()
                ? formula
                : formula.join("\\quad", "  ", Notation.name(relation.name()).inside("(#)", "(#)"));
    }

    @Override
    public String toString() {
        return notation().text();
    }
}
