package dev.sigmax.internal.formats.conic;

import dev.sigmax.internal.formats.conic.Membership.Kind;
import java.util.ArrayList;
import java.util.List;

/** Turns a maximization into a minimization with the same optimum: its Lagrangian dual. */
final class Duality {
    private Duality() {}

    /**
     * The dual of maximizing cᵀx + d subject to Ax + b ∈ K, which is to minimize ⟨b, z⟩ + d subject to Aᵀz + c = 0 and
     * z ∈ K*. All variables must be scalars, and each cone either zero or its own dual.
     */
    static ConicData dual(ConicData data) {
        var weighted = new ArrayList<Row>();
        var cones = new ArrayList<Membership>();
        for (var cone : data.cones()) {
            var shape = cone.shape();
            var multipliers = new ArrayList<Row>();
            for (int r = 0; r < cone.rows().size(); r++) {
                multipliers.add(Row.variable(weighted.size()));
                // The inner product of symmetric matrices counts an entry off the diagonal twice.
                boolean twice = shape.symmetric() && shape.row(r) != shape.column(r);
                weighted.add(cone.rows().get(r).times(twice ? 2 : 1));
            }
            if (cone.kind() != Kind.ZERO) {
                cones.add(new Membership(cone.kind(), multipliers));
            }
        }
        var transposed = Row.matrix(weighted, data.scalars()).transposed();
        cones.add(new Membership(Kind.ZERO, Row.all(transposed, data.objective().coefficients(data.scalars()))));
        var cost = weighted.stream().mapToDouble(Row::constant).toArray();
        return new ConicData(false, Row.dense(cost, data.objective().constant()), cost.length, List.of(), cones);
    }
}
