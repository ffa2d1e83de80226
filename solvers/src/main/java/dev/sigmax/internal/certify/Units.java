package dev.sigmax.internal.certify;

import dev.sigmax.internal.compile.Equilibration;
import dev.sigmax.internal.compile.Scaling;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.problem.Form;
import dev.sigmax.internal.problem.Term;
import java.util.Arrays;

/**
 * The natural size of each entry of a form's variables and multipliers, from its data alone.
 *
 * @param least the size, in these units, below which a point counts as zero
 */
record Units(double[][] variables, double[][] multipliers, double least) {
    private static final double NEGLIGIBLE = 1e-3;

    static Units of(Form form) {
        var scales = Equilibration.of(form);
        return scales == null
                ? byNorms(form)
                : new Units(
                        Vectors.cut(Vectors.times(1 / scales.offset(), scales.columns()), form.sizes()),
                        Vectors.cut(
                                Vectors.times(1 / scales.cost(), scales.rows()),
                                form.terms().stream().mapToInt(Term::size).toArray()),
                        NEGLIGIBLE);
    }

    private static Units byNorms(Form form) {
        var scaling = Scaling.of(form);
        var variables = form.origin();
        Arrays.setAll(
                variables,
                j -> Vectors.times(
                        scaling.primal() / Math.sqrt(form.dimension()),
                        scaling.columns().get(j).toArray(variables[j].length)));
        var multipliers = form.zeroMultipliers();
        Arrays.setAll(
                multipliers,
                i -> Vectors.times(
                        scaling.dual() / Math.sqrt(form.rowCount()),
                        scaling.rows().get(i).toArray(multipliers[i].length)));
        return new Units(variables, multipliers, NEGLIGIBLE);
    }

    /** The units of the dual form. */
    Units dual() {
        return new Units(/* variables= */ multipliers, /* multipliers= */ variables, least);
    }

    /** The units of a ray, which has no size of its own. */
    Units ofRay() {
        return new Units(variables, multipliers, 0);
    }

    /** The largest entry of a point, in these units. */
    double size(double[][] x) {
        double size = least;
        for (int j = 0; j < x.length; j++) {
            for (int k = 0; k < x[j].length; k++) {
                size = Math.max(size, Math.abs(x[j][k]) / variables[j][k]);
            }
        }
        return size;
    }

    /** What each entry of a point would be if all were as large as its largest. */
    double[][] typical(double[][] x) {
        return Vectors.times(size(x), variables);
    }
}
