package dev.sigmax.internal.methods;

import dev.sigmax.internal.functions.Piecewise;
import dev.sigmax.internal.functions.Spectral;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.Gram;
import dev.sigmax.internal.problem.Candidate;
import dev.sigmax.internal.problem.Form;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Higham's alternating projections with Dykstra's correction, between the semidefinite cone and the entrywise
 * constraints. The correction for the entrywise set is the multiplier that the scorer's bound needs.
 */
public record AlternatingProjections() implements Algorithm {
    @Override
    public @Nullable String objection(Form form) {
        boolean fits = form.isConvex()
                && form.parts().size() == 1
                && form.hasSmoothDual()
                && form.parts().get(0).function() instanceof Spectral own
                && own.kernel() instanceof Piecewise cone
                && cone.absolute().is(0)
                && form.terms().stream()
                        .allMatch(term ->
                                term.involvesOnly(0) && term.function() instanceof Piecewise f && f.isIndicator())
                && selectsEntries(form);
        return fits ? null : "it needs an unweighted nearest correlation problem without a rank limit";
    }

    /** Whether each row of the terms is one entry of the matrix, and no entry comes twice. */
    private static boolean selectsEntries(Form form) {
        var gram = Gram.of(
                form.dimension(),
                form.terms().stream().map(term -> term.map().soleMap()).toList());
        return Arrays.stream(gram.diagonal()).allMatch(count -> count == 0 || count == 1)
                && gram.structuredSolver(0) != null;
    }

    @Override
    public int usualLimit() {
        return 20_000;
    }

    @Override
    public Stepper start(Run run) {
        var form = run.form();
        var own = form.parts().get(0).function();
        double q = own.magnitude().curvature();
        var z = run.start() != null ? run.start().z().clone() : form.zeroMultipliers();
        return () -> {
            // X ← the projection of G − Aᵀz/q onto the cone
            var x = new double[1][];
            double bound;
            try (var step = run.space().nested()) {
                var cone = own.conjugateGradient(step.vector(form.reducedCosts(z)[0]));
                x[0] = cone.point().toArray();
                bound = form.constant() - cone.value();
            }
            var before = z.clone();
            for (int i = 0; i < z.length; i++) {
                var term = form.terms().get(i);
                bound -= Vectors.dot(term.offset(), z[i])
                        + term.function().measureConjugate(z[i]).value();
                // z ← q(V − the projection of V onto the entries' set), with V = X + z/q
                var v = Vectors.plus(term.argument(x), 1 / q, z[i]);
                z[i] = Vectors.mix(q, v, -q, term.function().proxPoint(v, 1));
            }
            double moved = Vectors.norm(Vectors.plus(z, -1, before)) / q / Vectors.norm(x);
            return new Report(() -> new Candidate(x, before), "alternating projections", bound, moved, 0, 0, 0, 0);
        };
    }
}
