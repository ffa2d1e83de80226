package dev.sigmax.internal.run;

import dev.sigmax.data.Matrix;
import dev.sigmax.internal.compile.Compiled;
import dev.sigmax.internal.compile.FacialReduction;
import dev.sigmax.internal.compile.Merging;
import dev.sigmax.internal.compile.ModelCompiler;
import dev.sigmax.internal.expr.Statement;
import dev.sigmax.internal.problem.Candidate;
import dev.sigmax.internal.problem.Footprint;
import dev.sigmax.internal.problem.Form;
import java.util.List;

/** A model on its way to a method: compiled, rid of the faces that can be seen, and reduced to a form. */
public record Prepared(Compiled compiled, FacialReduction faces, Merging merging) {
    public static Prepared of(Statement statement) {
        var compiled = ModelCompiler.compile(statement);
        var faces = new FacialReduction(compiled.problem());
        var merging = new Merging(faces.result());
        Footprint.require(merging.result());
        return new Prepared(compiled, faces, merging);
    }

    public Form form() {
        return merging.result();
    }

    /** The multiplier of each of the user's constraints, at a point of the form. */
    public List<Matrix> multipliers(Candidate candidate) {
        return compiled.multipliers(faces.backward(merging.backward(candidate)).z());
    }
}
