package dev.sigmax.kernel.internal.source;

import java.util.List;

/** The compiler's refusal of some code. */
public final class Rejected extends Exception {
    private static final long serialVersionUID = 1;

    private final transient List<Problem> problems;

    public Rejected(List<Problem> problems) {
        super(null, null, false, false);
        this.problems = List.copyOf(problems);
    }

    public List<Problem> problems() {
        return problems;
    }

    public boolean isSyntax() {
        return problems.stream().anyMatch(Problem::isSyntax);
    }
}
