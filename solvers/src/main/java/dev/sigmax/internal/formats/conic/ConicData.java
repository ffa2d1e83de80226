package dev.sigmax.internal.formats.conic;

import java.util.List;

/**
 * A conic program as files hold it: an affine objective, and rows that lie in cones. The variables are numbered with
 * the scalars first, and then the upper triangle of each semidefinite matrix, row by row.
 *
 * @param scalars the number of scalar variables
 * @param orders the orders of the semidefinite variables
 */
record ConicData(boolean maximize, Row objective, int scalars, List<Integer> orders, List<Membership> cones) {
    /** Where each semidefinite matrix begins among numbers that start at {@code first}, and then where the last ends. */
    static long[] starts(long first, List<Integer> orders) {
        var starts = new long[orders.size() + 1];
        starts[0] = first;
        for (int k = 0; k < orders.size(); k++) {
            starts[k + 1] = starts[k] + orders.get(k) * (orders.get(k) + 1L) / 2;
        }
        return starts;
    }
}
