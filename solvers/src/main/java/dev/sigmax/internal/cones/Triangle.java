package dev.sigmax.internal.cones;

/** An upper triangular R of order 3, found from rows G with RᵀR = GᵀG by Givens rotations. */
record Triangle(double[][] r) {
    static Triangle of(double[][] rows) {
        var r = new double[3][3];
        for (var given : rows) {
            var row = given.clone();
            for (int k = 0; k < 3; k++) {
                double length = Math.sqrt(r[k][k] * r[k][k] + row[k] * row[k]);
                if (row[k] != 0) {
                    double cosine = r[k][k] / length;
                    double sine = row[k] / length;
                    for (int j = k; j < 3; j++) {
                        double kept = cosine * r[k][j] + sine * row[j];
                        row[j] = cosine * row[j] - sine * r[k][j];
                        r[k][j] = kept;
                    }
                }
            }
        }
        return new Triangle(r);
    }

    /** Rv. */
    double[] times(double[] v) {
        return new double[] {
            r[0][0] * v[0] + r[0][1] * v[1] + r[0][2] * v[2], r[1][1] * v[1] + r[1][2] * v[2], r[2][2] * v[2]
        };
    }

    /** Rᵀv. */
    double[] transposeTimes(double[] v) {
        return new double[] {
            r[0][0] * v[0], r[0][1] * v[0] + r[1][1] * v[1], r[0][2] * v[0] + r[1][2] * v[1] + r[2][2] * v[2]
        };
    }

    /** R⁻¹v. */
    double[] solve(double[] v) {
        double c = v[2] / r[2][2];
        double b = (v[1] - r[1][2] * c) / r[1][1];
        return new double[] {(v[0] - r[0][1] * b - r[0][2] * c) / r[0][0], b, c};
    }

    /** R⁻ᵀv. */
    double[] transposeSolve(double[] v) {
        double a = v[0] / r[0][0];
        double b = (v[1] - r[0][1] * a) / r[1][1];
        return new double[] {a, b, (v[2] - r[0][2] * a - r[1][2] * b) / r[2][2]};
    }
}
