// Gao's Table 6.7, Example 6.9: a weighted fit of 500 × 1000 with zeros and bounds, by PenCorr with the thesis's inner method.
// ./sigmax study notebooks/gao/table-6-7.jsh --out notebooks/gao/results/table-6-7
// This tolerance ends a run at a stationarity residual of about 5e-3, which can take over a thousand steps.
study().warmUp(0).tolerance(1e-2).timeLimit(600)
    .models("rank", new int[] {15, 25, 50, 100}, r -> boundedLowRankExample(500, 1000, r, 2, 5, 1))
    .methods(majorizedPenalty().subproblems(smoothingNewton()).named("PenCorr"))
