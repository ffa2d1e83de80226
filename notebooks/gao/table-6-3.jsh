// Gao's Table 6.3, Example 6.3: the matrix of Table 6.1 under uneven weights, which are divided by their mean.
// ./sigmax study notebooks/gao/table-6-3.jsh --out notebooks/gao/results/table-6-3
int[] ranks = {2, 5, 10, 15, 20, 25, 30, 35, 40, 45, 50, 60, 70, 80, 90, 100, 125};
Model example(int rank) {
    var H = unevenWeights(500, 500, 1);
    return nearestCorrelation(decayingCorrelation(500)).weights(H.times(500 * 500 / sum(H))).rank(rank);
}
study().warmUp(0)
    .models("rank", ranks, r -> example(r))
    .methods(
        major().maxIterations(300),
        majorizedPenalty().tolerance(1e-2).named("PenCorr"))
