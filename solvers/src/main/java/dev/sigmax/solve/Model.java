package dev.sigmax.solve;

import dev.sigmax.base.Internal;
import dev.sigmax.base.Watcher;
import dev.sigmax.internal.expr.Statement;
import dev.sigmax.view.Displayable;
import dev.sigmax.view.Formula;
import dev.sigmax.view.View;
import java.util.List;

/** An immutable optimization problem. It shows as mathematics. */
public abstract class Model implements Displayable {
    /** Models come from the modelling language and the ready-made calls. */
    @Internal
    protected Model() {}

    /** The model as data, before it is compiled. */
    @Internal
    public abstract Statement statement();

    /** The problem as mathematics, with its sizes. */
    public abstract Formula formula();

    /** Solves it with the method that {@link #explain} names. */
    public final Solution solve() {
        return solve(Methods.automatic());
    }

    /** Solves it with a given method. One that cannot solve it says why, and which can. */
    public final Solution solve(Method method) {
        return Watcher.CURRENT.get() instanceof SolveSequence sequence
                ? sequence.solve(this, method)
                : new Solve(this, method).run();
    }

    /** Which method {@link #solve()} picks, and why. */
    public final String explain() {
        return new Solve(this, Methods.automatic()).plan().explanation();
    }

    @Override
    public final List<View> views() {
        return List.of(formula());
    }

    @Override
    public final String toString() {
        return formula().toString();
    }
}
