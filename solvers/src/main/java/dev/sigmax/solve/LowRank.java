package dev.sigmax.solve;

import dev.sigmax.internal.compile.factor.Factoring;
import dev.sigmax.internal.expr.Statement;
import dev.sigmax.internal.methods.lowrank.BurerMonteiro;
import dev.sigmax.internal.problem.Form;
import dev.sigmax.internal.run.Driver;
import java.util.List;
import java.util.Map;

/** The factored method. It reads the model itself, since the compiled form would write the matrix out. */
final class LowRank extends Tunable<Method> {
    LowRank(Map<String, Object> settings) {
        super(BurerMonteiro.NAME, settings);
    }

    @Override
    Method with(Map<String, Object> changed) {
        return new LowRank(changed);
    }

    @Override
    FactoredPlan factoredPlan(Statement statement) {
        var factoring = Factoring.of(statement, order -> Double.POSITIVE_INFINITY);
        var algorithm = new BurerMonteiro(factoring.problem(), Integer.MAX_VALUE);
        return new FactoredPlan(
                factoring, new Plan(List.of(new Driver.Stage(name(), algorithm, Double.POSITIVE_INFINITY)), ""), false);
    }

    @Override
    Plan plan(Form form) {
        throw new IllegalStateException("The factored method takes no compiled form");
    }
}
