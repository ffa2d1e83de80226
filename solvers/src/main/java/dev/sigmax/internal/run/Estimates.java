package dev.sigmax.internal.run;

import dev.sigmax.base.Words;
import dev.sigmax.internal.functions.Ball;
import dev.sigmax.internal.functions.Epigraph;
import dev.sigmax.internal.functions.ScalarSum;
import dev.sigmax.internal.functions.Spectral;
import dev.sigmax.internal.maps.Maps;
import dev.sigmax.internal.methods.gradient.ProjectedGradient;
import dev.sigmax.internal.methods.interior.InteriorPoint;
import dev.sigmax.internal.methods.interior.Route;
import dev.sigmax.internal.methods.interior.Workload;
import dev.sigmax.internal.methods.smoothing.SmoothingSettings;
import dev.sigmax.internal.problem.Form;
import org.jspecify.annotations.Nullable;

/** What the Newton methods cost. They are counted in passes, each one decomposition of every matrix and one product with every map. */
final class Estimates {
    /** Newton's method on a smooth dual takes about five steps, each with a few steps of CG. */
    private static final double SMOOTH_PASSES = 10;

    /** The smoothed dual equation takes about fifteen steps, each with tens of steps of BiCGStab. */
    private static final double SMOOTHED_PASSES = 60;

    /** An augmented Lagrangian takes about a hundred Newton steps, and thousands of CG steps on the active values. */
    private static final double NONSMOOTH_PASSES = 250;

    /** Projected gradient steps need about this many on a fit that its data determine well. */
    private static final double GRADIENT_PASSES = 100;

    /** The flops of a symmetric eigendecomposition of order n, over n³, at the speed of a matrix product. */
    private static final double DECOMPOSITION = 10;

    /** However small a matrix is, its decomposition and the steps of CG on it take as long as this many flops. */
    private static final double CALL = 2e6;

    /** The products with the maps in one pass. */
    private static final double PRODUCTS = 4;

    /** These methods may stall on degenerate or badly scaled data. That is worth this many flops, about a tenth of a second. */
    private static final double RISK = 3e9;

    /** In a semidefinite cone their iterates lie on the boundary, where a bound is seldom proved. That is worth about half a second. */
    private static final double UNPROVED = 2e10;

    /** Without a matrix function there are no few active values to work on, and they take this many times the passes. */
    private static final double POLYHEDRAL = 20;

    private Estimates() {}

    private static double nonsmooth(Form form) {
        // A loss with a gradient needs no multiplier, which leaves a few Newton solves for the variables' own
        // penalties.
        if (form.terms().stream().anyMatch(term -> term.function() instanceof ScalarSum)
                && form.terms().stream().allMatch(term -> term.function().isSmooth())
                && form.parts().stream().noneMatch(part -> part.function() instanceof Spectral)) {
            return RISK / 10 + SMOOTH_PASSES * pass(form);
        }
        return (form.functions().anyMatch(f -> f instanceof Spectral cone && cone.isSemidefiniteBound())
                        ? UNPROVED
                        : RISK)
                + NONSMOOTH_PASSES
                        * pass(form)
                        * (form.functions().anyMatch(Spectral.class::isInstance) ? 1 : POLYHEDRAL);
    }

    private static double pass(Form form) {
        double decompositions = form.functions()
                .mapToDouble(f -> {
                    var inner = f instanceof Epigraph cone ? cone.function() : f instanceof Ball ball ? ball.norm() : f;
                    if (!(inner instanceof Spectral spectral)) {
                        return 0;
                    }
                    var shape = spectral.shape();
                    return CALL
                            + DECOMPOSITION
                                    * shape.field().flops()
                                    * shape.rows()
                                    * shape.columns()
                                    * spectral.kernel().size();
                })
                .sum();
        double products = form.terms().stream()
                .flatMap(term -> term.map().coefficients().stream())
                .mapToDouble(one -> one.map().cost())
                .sum();
        // Each term's adjoint is a whole vector of variables.
        return decompositions
                + PRODUCTS
                        * (products
                                + Maps.ENTRY_COST
                                        * form.dimension()
                                        * (form.terms().size() + 1.0));
    }

    static Catalogue.@Nullable Estimate augmentedLagrangian(Form form) {
        if (!form.prefersDual()) {
            return null;
        }
        if (form.hasSmoothDual()
                && form.terms().stream().allMatch(term -> term.function().hasSmoothConjugate() || term.isEquality())) {
            return new Catalogue.Estimate(
                    SMOOTH_PASSES * pass(form),
                    "the dual is smooth, so one Newton solve on its " + Words.count(form.rowCount(), "multiplier")
                            + " is all it takes");
        }
        return new Catalogue.Estimate(
                nonsmooth(form),
                "the dual has only " + Words.count(form.rowCount(), "multiplier") + " against "
                        + Words.count(form.dimension(), "variable"));
    }

    static Catalogue.Estimate dualNewton(Form form) {
        return new Catalogue.Estimate(
                SMOOTH_PASSES * pass(form),
                "the model limits a rank, and its dual proves the optimum unless there is a duality gap");
    }

    static Catalogue.Estimate majorizedPenalty(Form form) {
        return new Catalogue.Estimate(NONSMOOTH_PASSES * pass(form), "the model limits a rank");
    }

    static Catalogue.@Nullable Estimate smoothingNewton(Form form) {
        boolean suits = form.prefersDual()
                && form.hasSmoothDual()
                && SmoothingSettings.usesDualEquation(form)
                && form.parts().stream()
                        .allMatch(part -> part.function() instanceof Spectral f
                                && f.magnitude().curvature() > 0);
        return suits
                ? new Catalogue.Estimate(
                        RISK / 10 + SMOOTHED_PASSES * pass(form),
                        "the objective is strongly convex, so the inequalities fit in one equation on the dual")
                : null;
    }

    static Catalogue.Estimate projectedGradient(Form form) {
        return new Catalogue.Estimate(
                RISK / 10 + GRADIENT_PASSES * pass(form),
                "the objective is smooth, and one decomposition projects onto all the constraints");
    }

    static Catalogue.@Nullable Estimate sndppa(Form form) {
        return form.prefersDual()
                ? null
                : new Catalogue.Estimate(
                        nonsmooth(form),
                        "its Newton steps work only on the few values that are active, and it forms no large matrix");
    }

    static Catalogue.@Nullable Estimate interiorPoint(Form form, double budget) {
        double least = Workload.least(form).flops();
        if (least > budget) {
            // This bound may be far too low, so a Newton method is the first to follow projected gradients that stall.
            double handicap = new ProjectedGradient().objection(form) == null ? nonsmooth(form) : 0;
            return new Catalogue.Estimate(least + handicap, "it takes few steps");
        }
        // For a large block, finding the route takes more memory than the other methods do.
        if (!Workload.fits(Workload.bytesOfFullBlock(form))) {
            return null;
        }
        var route = Route.of(form);
        if (!Workload.fits(route.workload().bytes())) {
            return null;
        }
        // A route holds a dozen copies of the data, so it is kept only for a method that runs first.
        double flops = route.workload().flops();
        return new Catalogue.Estimate(flops, route.description(), flops < budget ? new InteriorPoint(route) : null);
    }
}
