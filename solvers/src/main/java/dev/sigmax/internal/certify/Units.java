package dev.sigmax.internal.certify;

import dev.sigmax.internal.compile.Equilibration;
import dev.sigmax.internal.compile.Scaling;
import dev.sigmax.internal.functions.ConvexFunction;
import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.Entries;
import dev.sigmax.internal.problem.Form;
import dev.sigmax.internal.problem.Term;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The natural size of each entry of a form's variables and multipliers, from its data alone.
 *
 * @param least the size, in these units, below which a point counts as zero
 */
record Units(double[][] variables, double[][] multipliers, double least) {
    /** More entries than this are not balanced one by one, which would cost more than a method's step. */
    private static final double MOST_BALANCED = 5e5;

    private static final double NEGLIGIBLE = 1e-3;

    static Units of(Form form) {
        double entries = form.terms().stream()
                .flatMap(term -> term.map().coefficients().stream())
                .mapToDouble(one -> Entries.count(one.map()))
                .sum();
        return entries + form.dimension() + form.rowCount() <= MOST_BALANCED ? balanced(form) : byNorms(form);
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

    private static Units balanced(Form form) {
        var starts = form.starts();
        var entries = new Sparse.Builder(form.rowCount(), form.dimension());
        var rows = new Equilibration.Ties();
        var columns = new Equilibration.Ties();
        int top = 0;
        for (var term : form.terms()) {
            for (var one : term.map().coefficients()) {
                Entries.place(Entries.of(one.map()), top, starts[one.variable()], entries);
            }
            top += term.size();
            tie(term.function(), rows);
        }
        form.parts().forEach(part -> tie(part.function(), columns));
        var scales = Equilibration.of(
                entries.build(),
                Vectors.join(form.terms().stream().map(Term::offset).toArray(double[][]::new)),
                Vectors.join(form.parts().stream().map(Form.Part::cost).toArray(double[][]::new)),
                rows,
                columns);
        return new Units(
                Vectors.cut(Vectors.times(1 / scales.offset(), scales.columns()), form.sizes()),
                Vectors.cut(
                        Vectors.times(1 / scales.cost(), scales.rows()),
                        form.terms().stream().mapToInt(Term::size).toArray()),
                NEGLIGIBLE);
    }

    private static void tie(ConvexFunction function, Equilibration.Ties ties) {
        if (Form.isSeparable(function)) {
            ties.separate(function.size());
        } else if (function.isIndicator() && Region.of(function) instanceof SemidefiniteRegion region) {
            var shape = region.shape();
            ties.congruent(
                    shape.rows(),
                    IntStream.range(0, shape.size()).map(shape::row).toArray(),
                    IntStream.range(0, shape.size()).map(shape::column).toArray());
        } else {
            ties.together(function.size());
        }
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
