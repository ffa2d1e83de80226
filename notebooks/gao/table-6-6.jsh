// Gao's Table 6.6, Example 6.7: a weighted fit of 300 × 500 with zeros and bounds, by PenCorr with the thesis's inner method.
// ./sigmax study notebooks/gao/table-6-6.jsh --out notebooks/gao/results/table-6-6
// This tolerance ends a run at a stationarity residual of about 5e-3, which can take over a thousand steps.
study().warmUp(0).tolerance(1e-2).timeLimit(600)
    .models("rank", new int[] {5, 10, 15, 30, 50, 100}, r -> boundedLowRankExample(300, 500, r, 1, 2, 1))
    .methods(majorizedPenalty().subproblems(smoothingNewton()).named("PenCorr"))
