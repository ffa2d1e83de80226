// Wang and Tang's Table 1: the random problem (P0) at four sizes, with the paper's numbers of equalities.
// ./sigmax study notebooks/wang-tang/table-1.jsh --out notebooks/wang-tang/results/table-1
var plan = study().warmUp(0).timeLimit(600).methods(
    augmentedLagrangian().named("smooth dual"),
    augmentedLagrangian().side("primal").warmUpByProximalAlm(true).warmUpSteps(200).named("ALM"),
    proximalAlm().maxIterations(10_000).named("PALM"));
for (double mu : new double[] {1, 0.1}) {
    for (int[] size : new int[][] {{500, 425}, {1000, 985}, {1500, 1495}, {2000, 1925}}) {
        int n = size[0], zerosPerRow = size[1];
        plan = plan.model("n = " + n + ", μ = " + (mu == 1 ? "1" : mu), () -> randomEntropyProblem(n, zerosPerRow, mu, 1));
    }
}
plan
