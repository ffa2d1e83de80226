package dev.sigmax.solve;

import dev.sigmax.data.Matrix;
import dev.sigmax.internal.problem.Candidate;
import dev.sigmax.internal.run.Prepared;
import dev.sigmax.internal.run.Subject;
import java.util.List;
import java.util.Map;

/** A model in the shape that some methods take, with the ways to it from a solution and back. */
interface Formulation {
    Subject subject();

    /** An earlier solution as a start. */
    Candidate start(SolutionData earlier);

    /** The {@link Subject#variables} by name. */
    List<SolutionData.Keyed> point(double[][] variables);

    /** The named results that they give. */
    Map<String, Matrix> values(double[][] variables);

    /** What a solution keeps of its best candidate. */
    Answer answer(Candidate candidate);

    record Answer(double[][] variables, List<SolutionData.Keyed> multipliers) {}

    /** The formulation in which every variable is written out. */
    record Explicit(Prepared prepared) implements Formulation {
        @Override
        public Subject subject() {
            return new Subject.Explicit(
                    prepared.merging(), prepared.compiled().statement().repairs());
        }

        @Override
        public Candidate start(SolutionData earlier) {
            return WarmStart.of(earlier, prepared.merging());
        }

        @Override
        public List<SolutionData.Keyed> point(double[][] variables) {
            return WarmStart.point(prepared.merging().problem(), variables);
        }

        @Override
        public Map<String, Matrix> values(double[][] variables) {
            return prepared.compiled().values(variables);
        }

        @Override
        public Answer answer(Candidate candidate) {
            var stated = prepared.merging().backwardCoupling(candidate);
            return new Answer(
                    stated.x(), WarmStart.multipliers(prepared.merging().problem(), stated.z()));
        }
    }
}
