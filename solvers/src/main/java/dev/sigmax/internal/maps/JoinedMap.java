package dev.sigmax.internal.maps;

import dev.sigmax.internal.linalg.Scratch;
import dev.sigmax.internal.linalg.Vectors;
import java.util.ArrayList;
import java.util.List;

/** Maps side by side, [M₁ M₂ …], acting on their arguments laid end to end. */
record JoinedMap(List<LinearMap> parts) implements LinearMap {
    @Override
    public int rows() {
        return parts.get(0).rows();
    }

    @Override
    public int columns() {
        return parts.stream().mapToInt(LinearMap::columns).sum();
    }

    @Override
    public double[] apply(double[] x) {
        var pieces = Vectors.cut(x, parts.stream().mapToInt(LinearMap::columns).toArray());
        var sum = new double[rows()];
        for (int k = 0; k < pieces.length; k++) {
            Vectors.addTo(sum, 1, parts.get(k).apply(pieces[k]));
        }
        return sum;
    }

    @Override
    public double[] adjoint(double[] z) {
        return Vectors.join(parts.stream().map(part -> part.adjoint(z)).toArray(double[][]::new));
    }

    @Override
    public double cost() {
        return parts.stream().mapToDouble(LinearMap::cost).sum();
    }

    @Override
    public LinearMap scaled(Weights rowScale, Weights columnScale) {
        var scaled = new ArrayList<LinearMap>();
        int first = 0;
        for (var part : parts) {
            scaled.add(part.scaled(rowScale, columnScale.part(first, first + part.columns())));
            first += part.columns();
        }
        return new JoinedMap(scaled);
    }

    @Override
    public Column column(int j, Scratch scratch) {
        int k = 0;
        int place = j;
        while (place >= parts.get(k).columns()) {
            place -= parts.get(k++).columns();
        }
        return parts.get(k).column(place, scratch);
    }

    @Override
    public double[] gramDiagonal(Weights weights) {
        return Vectors.join(
                parts.stream().map(part -> part.gramDiagonal(weights)).toArray(double[][]::new));
    }
}
