package dev.sigmax.solve;

import dev.sigmax.internal.expr.Statement;
import dev.sigmax.internal.methods.lowrank.BurerMonteiro;
import dev.sigmax.internal.problem.Form;
import dev.sigmax.internal.run.Catalogue;
import dev.sigmax.internal.run.Driver;
import dev.sigmax.internal.run.FactoredChoice;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Settings that wait for a model, whose form then decides the method. */
final class Automatic extends Tunable<Method> {
    /** What one core does in a second of matrix products, roughly. */
    private static final double FLOPS_PER_SECOND = 3e10;

    /** A method gives way once a digit takes it this many times what its successor should need in all, and at least two seconds. An interior method takes few steps, and is left to end. */
    private static final double PATIENCE = 2;

    Automatic(Map<String, Object> settings) {
        super("automatic", settings);
    }

    @Override
    Method with(Map<String, Object> changed) {
        return new Automatic(changed);
    }

    @Override
    @Nullable
    FactoredPlan factoredPlan(Statement statement) {
        var choice = FactoredChoice.of(statement);
        if (choice == null) {
            return null;
        }
        var stage = new Driver.Stage(
                choice("named", String.class, BurerMonteiro.NAME),
                choice.algorithm(),
                PATIENCE * Math.max(1, choice.denseFlops() / FLOPS_PER_SECOND));
        return new FactoredPlan(
                choice.factoring(), new Plan(List.of(stage), choice.reason()), Double.isFinite(choice.denseFlops()));
    }

    @Override
    Plan plan(Form form) {
        var choices = Catalogue.choices(form);
        if (choices.isEmpty()) {
            return Methods.majorizedPenalty().plan(form);
        }
        var stages = new ArrayList<Driver.Stage>();
        for (int k = 0; k < choices.size(); k++) {
            double next = k + 1 < choices.size() ? choices.get(k + 1).estimate().flops() / FLOPS_PER_SECOND : 0;
            var entry = choices.get(k);
            stages.add(new Driver.Stage(
                    k == 0 ? choice("named", String.class, entry.name()) : entry.name(),
                    entry.algorithm(),
                    entry.algorithm().staysInside() || k + 1 == choices.size()
                            ? Double.POSITIVE_INFINITY
                            : PATIENCE * Math.max(1, next)));
        }
        return new Plan(stages, choices.get(0).estimate().reason());
    }
}
