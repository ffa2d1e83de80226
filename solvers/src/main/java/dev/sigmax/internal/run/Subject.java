package dev.sigmax.internal.run;

import dev.sigmax.internal.certify.FactoredScorer;
import dev.sigmax.internal.certify.Judge;
import dev.sigmax.internal.certify.Score;
import dev.sigmax.internal.certify.Scorer;
import dev.sigmax.internal.compile.Merging;
import dev.sigmax.internal.compile.factor.Factoring;
import dev.sigmax.internal.problem.Candidate;
import dev.sigmax.internal.problem.Form;
import dev.sigmax.internal.problem.Repairs;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** What the driver solves: the form that the methods read, with its judge and the way back to the model's variables. */
public interface Subject {
    Form form();

    Judge judge(double tolerance, BooleanSupplier stopped);

    /** The problem's variables at a candidate. */
    double[][] variables(Candidate candidate);

    /** How the constraints conflict, if that is plain without a solve. */
    default @Nullable String contradiction() {
        return null;
    }

    /** See {@link Repairs#ceiling}. */
    default double ceiling() {
        return Double.POSITIVE_INFINITY;
    }

    /** The scored point with exact zeros where a sparsity penalty holds it at zero, if there are any. */
    default @Nullable Candidate sharpened(Score score) {
        return null;
    }

    /** The question whether it is feasible, which a direction of descent raises. */
    default Subject domains() {
        throw new IllegalStateException("No method finds a ray here");
    }

    /** A model whose variables are written out. */
    record Explicit(Merging merging, Repairs repairs) implements Subject {
        @Override
        public Form form() {
            return merging.result();
        }

        @Override
        public Judge judge(double tolerance, BooleanSupplier stopped) {
            return new Scorer(merging, repairs, tolerance, stopped);
        }

        @Override
        public double[][] variables(Candidate candidate) {
            return merging.backwardPoint(candidate.x());
        }

        @Override
        public @Nullable String contradiction() {
            return merging.contradiction();
        }

        @Override
        public double ceiling() {
            return repairs.ceiling();
        }

        @Override
        public @Nullable Candidate sharpened(Score score) {
            return Support.sharpened(merging, score);
        }

        @Override
        public Subject domains() {
            return new Explicit(new Merging(merging.problem().domains()), Repairs.NONE);
        }
    }

    /** A model over one factored matrix. Its variables are that factor, or the multipliers if it is solved as its dual. */
    record InFactors(Factoring factoring) implements Subject {
        @Override
        public Form form() {
            return factoring.problem().form();
        }

        @Override
        public Judge judge(double tolerance, BooleanSupplier stopped) {
            return new FactoredScorer(factoring.problem(), tolerance, stopped);
        }

        @Override
        public double[][] variables(Candidate candidate) {
            return factoring.problem().isDual() ? factoring.backward(candidate.z()) : candidate.x();
        }
    }
}
