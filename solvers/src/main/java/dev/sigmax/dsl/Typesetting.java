package dev.sigmax.dsl;

import dev.sigmax.base.Internal;
import dev.sigmax.view.Formula;
import java.util.List;

/** Sets out an optimization problem as one formula. */
@Internal
public final class Typesetting {
    private Typesetting() {}

    /** The objective over its constraints, under the objective's caption. */
    public static Formula problem(String verb, Formula objective, List<Formula> constraints) {
        var latex = new StringBuilder("\\begin{array}{ll} \\text{" + verb + "} & " + objective.latex());
        var text = new StringBuilder(verb + "    " + objective.text());
        for (int k = 0; k < constraints.size(); k++) {
            latex.append(k == 0 ? " \\\\ \\text{subject to} & " : " \\\\ & ")
                    .append(constraints.get(k).latex());
            text.append(k == 0 ? "\nsubject to  " : "\n            ")
                    .append(constraints.get(k).text());
        }
        return new Formula(latex + " \\end{array}", text.toString(), objective.caption());
    }
}
