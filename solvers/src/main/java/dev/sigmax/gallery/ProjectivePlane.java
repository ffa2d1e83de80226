package dev.sigmax.gallery;

import dev.sigmax.base.Require;
import dev.sigmax.data.Graph;
import java.util.stream.IntStream;

/**
 * The projective plane over the field of q = pᵏ elements. An element is a polynomial of degree below k with coefficients
 * modulo p, written as the digits of a number in base p.
 */
final class ProjectivePlane {
    /** The next prime's plane has more incidences than an array has places. */
    private static final int HIGHEST_ORDER = 1289;

    private final int order;
    private final int prime;

    /** The nonzero elements, as the powers of one of them. */
    private final int[] powers;

    private ProjectivePlane(int order, int prime) {
        this.order = order;
        this.prime = prime;
        powers = new int[order - 1];
        int remainder = 1;
        while (!generates(remainder)) {
            remainder++;
        }
    }

    static Graph incidence(int order) {
        Require.that(order >= 2 && order <= HIGHEST_ORDER, "The plane's order", order, "from 2 to " + HIGHEST_ORDER);
        int prime = IntStream.rangeClosed(2, order)
                .filter(d -> order % d == 0)
                .findFirst()
                .orElseThrow();
        int rest = order;
        while (rest % prime == 0) {
            rest /= prime;
        }
        Require.that(rest == 1, "The plane's order", order, "a prime or a power of one, such as 2, 3, 4, 5, 7 or 8");
        return new ProjectivePlane(order, prime).incidence();
    }

    /** The affine plane's points (x, y) and lines y = sx + c, with a point for each slope and the line through those. */
    private Graph incidence() {
        int q = order;
        int points = q * q + q + 1;
        int last = points - 1;
        var edges = new EdgeCollector(2L * points, points * (q + 1L));
        var logarithms = new int[q];
        for (int k = 0; k < powers.length; k++) {
            logarithms[powers[k]] = k;
        }
        for (int s = 0; s < q; s++) {
            for (int c = 0; c < q; c++) {
                int line = points + s * q + c;
                for (int x = 0; x < q; x++) {
                    int product = s == 0 || x == 0 ? 0 : powers[(logarithms[s] + logarithms[x]) % (q - 1)];
                    edges.add(x * q + plus(c, 1, product), line);
                }
                edges.add(q * q + s, line);
                // The point (s, c) lies on the vertical line x = s.
                edges.add(s * q + c, points + q * q + s);
            }
            edges.add(last, points + q * q + s);
            edges.add(q * q + s, points + last);
        }
        edges.add(last, points + last);
        return edges.graph();
    }

    /** Fills the powers of x, taking xᵏ to be this remainder, and says whether they are all the nonzero elements. */
    private boolean generates(int remainder) {
        int top = order / prime;
        int power = 1;
        for (int k = 0; k < powers.length; k++) {
            if (k > 0 && power == 1) {
                return false;
            }
            powers[k] = power;
            power = plus(power % top * prime, power / top, remainder);
        }
        return power == 1;
    }

    /** a + factor · b, digit by digit. */
    private int plus(int a, int factor, int b) {
        int sum = 0;
        for (int place = 1; place < order; place *= prime) {
            sum += (a / place + factor * (b / place)) % prime * place;
        }
        return sum;
    }
}
