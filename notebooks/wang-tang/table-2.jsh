// Wang and Tang's Table 2: the random problem (P0) at n = 1000 and μ = 1, with ever more equalities.
// ./sigmax study notebooks/wang-tang/table-2.jsh --out notebooks/wang-tang/results/table-2
var plan = study().warmUp(0).methods(
    augmentedLagrangian().named("smooth dual"),
    augmentedLagrangian().side("primal").warmUpByProximalAlm(true).warmUpSteps(200).named("ALM"),
    proximalAlm().maxIterations(10_000).named("PALM"));
for (int k : new int[] {100, 145, 225, 525, 725, 985}) {
    plan = plan.model("m = " + (1 + 1000 * k - k * (k + 1) / 2), () -> randomEntropyProblem(1000, k, 1, 1));
}
plan
