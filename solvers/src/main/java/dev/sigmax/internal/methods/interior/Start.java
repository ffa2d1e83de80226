package dev.sigmax.internal.methods.interior;

import dev.sigmax.internal.cones.Cone;
import dev.sigmax.internal.cones.SemidefiniteCone;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.problem.ConicProgram;
import java.util.Arrays;

/**
 * The first iterate, and the units in which it is the centre of every cone. The origin moves to the least-squares
 * solution of Ax = b, so that a large constant in the data, such as a response's mean, costs no digits.
 *
 * @param primal the unit of x and s
 * @param dual the unit of z
 * @param constant the objective's constant in those units
 */
record Start(Iterate iterate, double[] origin, double primal, double dual, double constant) {
    /** Slacks are taken to be at least this share of the data, beyond which they would be rounding. */
    private static final double LEAST_SHARE = 1e-9;

    /** The least-squares solutions need only a few digits. */
    private static final double ACCURACY = 1e-10;

    /**
     * The slack of a matrix inequality often ends far larger than least squares suggest, and without end where the dual has
     * no interior. An iterate shrinks much faster than it grows, so it starts this many times as large.
     */
    private static final double ROOM = 1e3;

    static Start of(ConicProgram program, KktSystem kkt) {
        var pairs = program.cones().stream().map(Cone::centre).toList();
        var h = program.compliance();
        var b = program.b();
        var c = program.c();
        kkt.factor(pairs, h);
        var accuracy = new Iterate.Accuracy(ACCURACY * (1 + Vectors.norm(c)), ACCURACY * (1 + Vectors.norm(b)));
        var fit = kkt.solve(new double[c.length], b, accuracy);
        var balance = kkt.solve(Vectors.times(-1, c), new double[b.length], accuracy);
        double primal = Vectors.largest(fit.s());
        double dual = Vectors.largest(Arrays.copyOfRange(balance.z(), h.length, b.length));
        // A square turns a slack into a multiplier, and a multiplier into a slack.
        for (int i = 0; i < h.length; i++) {
            primal = h[i] > 0
                    ? Math.max(primal, h[i] * Math.max(Math.abs(balance.z()[i]), Math.abs(fit.z()[i])))
                    : primal;
            dual = h[i] > 0 ? Math.max(dual, Math.abs(fit.z()[i])) : dual;
        }
        // Equations that contradict each other have a huge solution, which says nothing of the units.
        boolean solved = kkt.isSolved(fit, new double[c.length], b)
                && kkt.isSolved(balance, Vectors.times(-1, c), new double[b.length]);
        primal = solved && primal > LEAST_SHARE * Vectors.largest(b) ? primal : 1;
        dual = solved && dual > LEAST_SHARE * Vectors.largest(c) ? dual : 1;
        double room = program.cones().stream().anyMatch(SemidefiniteCone.class::isInstance) ? ROOM : 1;
        primal *= room;
        var origin = solved ? fit.x() : new double[c.length];
        var data = new Iterate.Data(
                kkt.rows(),
                Vectors.mix(1 / primal, b, -1 / primal, kkt.rows().times(origin)),
                Vectors.times(1 / dual, c),
                Vectors.times(dual / primal, h),
                program.cones(),
                program.starts(),
                1 / room);
        return new Start(
                new Iterate(data, new double[c.length], new double[h.length], pairs, 1),
                origin,
                primal,
                dual,
                (program.constant() + Vectors.dot(c, origin)) / (primal * dual));
    }

    ConicProgram.Point backward(ConicProgram.Point point) {
        return new ConicProgram.Point(Vectors.plus(origin, primal, point.x()), Vectors.times(dual, point.z()));
    }

    /** An iterate's objective in the program's units. */
    double objective(double objective) {
        return (objective + constant) * primal * dual;
    }
}
