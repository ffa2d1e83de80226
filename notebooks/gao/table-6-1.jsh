// Gao's Table 6.1: the nearest correlation matrices of low rank to Example 6.1, by the thesis's four methods and the default.
// ./sigmax study notebooks/gao/table-6-1.jsh --out notebooks/gao/results/table-6-1
int[] ranks = {2, 5, 10, 15, 20, 25, 30, 35, 40, 45, 50, 60, 70, 80, 90, 100, 125};
study().warmUp(0)
    .models("rank", ranks, r -> nearestCorrelation(decayingCorrelation(500)).rank(r))
    .methods(
        major().maxIterations(300),
        semiNewton().tolerance(1e-4),
        dualBfgs(),
        majorizedPenalty().tolerance(1e-4).named("PenCorr"),
        automatic().named("default"))
