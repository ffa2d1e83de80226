package dev.sigmax.internal.methods;

import dev.sigmax.data.Matrix;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Looks inside a running method, at the steps that are not iterations. It decides nothing. */
public interface Observer {
    /** For a run that nobody watches, such as a subproblem's. */
    Observer NONE = new Observer() {};

    /** A first-order step has ended, and the warm-up goes on. Its last step is the method's first iteration. */
    default void warmUpStep(Report report) {}

    /** A step within an iteration has ended. The report is made at once or never, so an unwatched step costs nothing. */
    default void innerStep(Supplier<Report> report) {}

    /** The model's named values at a point of the form. */
    default Map<String, Matrix> values(double[][] x) {
        return Map.of();
    }

    /** An observer of a subproblem, all of whose steps are inner steps here, after a translation. */
    default Observer ofSubproblem(UnaryOperator<Report> translation) {
        var outer = this;
        return new Observer() {
            @Override
            public void warmUpStep(Report report) {
                innerStep(() -> report);
            }

            @Override
            public void innerStep(Supplier<Report> report) {
                outer.innerStep(() -> translation.apply(report.get()));
            }
        };
    }
}
