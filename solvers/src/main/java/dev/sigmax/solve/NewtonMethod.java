package dev.sigmax.solve;

import dev.sigmax.base.Require;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.internal.methods.LineSearch;
import dev.sigmax.internal.methods.NewtonSystem;
import java.util.List;
import java.util.Map;

/**
 * The options that the Newton methods share.
 *
 * @param <M> the method's own type
 */
public abstract class NewtonMethod<M extends Method> extends SingleMethod<M> {
    NewtonMethod(String family, Map<String, Object> settings) {
        super(family, settings);
    }

    /** How Newton systems are solved: "direct", "iterative", or "automatic" by their cost. */
    public final M newtonSolver(String how) {
        return set("newtonSolver", parse("newtonSolver", how, List.of(NewtonSystem.Solver.values())));
    }

    /** The preconditioner: "jacobian", the default, is Chen's (4.47), and "gram" is (4.48). */
    public final M preconditioner(String which) {
        return set("preconditioner", parse("preconditioner", which, List.of(NewtonSystem.Preconditioner.values())));
    }

    /** The most steps of CG or BiCGStab for one Newton system. */
    public final M maxKrylovSteps(int count) {
        return set("maxKrylovSteps", Require.atLeast("maxKrylovSteps", count, 1));
    }

    /** Armijo's share of the predicted decrease. The default is 1e-4. */
    public final M sufficientDecrease(double share) {
        return set("sufficientDecrease", Require.between("sufficientDecrease", share, 0, 0.5));
    }

    /** What a rejected step is multiplied by, at most. The default is 0.5. */
    public final M backtracking(double factor) {
        return set("backtracking", Require.between("backtracking", factor, 0, 1));
    }

    /** The most first-order steps before the first Newton step. Together they count as one iteration. */
    public final M warmUpSteps(int count) {
        return set("warmUpSteps", Require.atLeast("warmUpSteps", count, 0));
    }

    final NewtonSystem.Options system() {
        var usual = NewtonSystem.Options.USUAL;
        boolean own = settings.containsKey(OWN_PRECONDITIONER);
        var solver =
                choice("newtonSolver", NewtonSystem.Solver.class, own ? NewtonSystem.Solver.ITERATIVE : usual.solver());
        if (own && solver == NewtonSystem.Solver.DIRECT) {
            throw new SigmaxException("A direct solver would never call the preconditioner: leave out newtonSolver.");
        }
        return new NewtonSystem.Options(
                solver,
                choice("preconditioner", NewtonSystem.Preconditioner.class, usual.preconditioner()),
                count("maxKrylovSteps", usual.mostSteps()));
    }

    final LineSearch lineSearch() {
        return new LineSearch(
                number("sufficientDecrease", LineSearch.USUAL.sufficient()),
                number("backtracking", LineSearch.USUAL.backtrack()));
    }
}
