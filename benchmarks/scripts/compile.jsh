// Times stating and compiling the model that BENCHMARK_KIND names, at the size BENCHMARK_SIZE and at ten times that.
import dev.sigmax.internal.run.Prepared;
import java.util.function.IntFunction;

Model constraints(int n) {
    var x = vector("x", n);
    var model = minimize(leastSquares(x));
    for (int i = 0; i < n; i++) {
        model = model.subjectTo(x.entry(i).ge(i % 2));
    }
    return model;
}

Model longSum(int n) {
    var x = vector("x", n);
    var total = x.entry(0);
    for (int i = 1; i < n; i++) {
        total = total.plus(x.entry(i));
    }
    return minimize(leastSquares(x)).subjectTo(total.eq(n));
}

Model scalars(int n) {
    var all = IntStream.range(0, n).mapToObj(i -> scalar("t" + i)).toList();
    var objective = leastSquares(all.get(0).minus(1));
    for (var t : all.subList(1, n)) {
        objective = objective.plus(leastSquares(t.minus(1)));
    }
    return minimize(objective).subjectTo(all.stream().map(t -> t.le(0)).toList());
}

// Each step uses the last twice. Its matrix is a rotation's generator, so the numbers stay moderate at any depth.
Model shared(int n) {
    var turn = matrix(new double[][] {{0, 1}, {-1, 0}});
    var x = vector("x", 2);
    var y = x;
    for (int k = 0; k < n; k++) {
        y = y.plus(product(turn, y).times(1.0 / n));
    }
    return minimize(leastSquares(y.minus(1)).plus(leastSquares(x)));
}

double bestSeconds(IntFunction<Model> model, int size, int repeats) {
    double best = Double.POSITIVE_INFINITY;
    for (int k = 0; k < repeats; k++) {
        System.gc();
        long start = System.nanoTime();
        Prepared.of(model.apply(size).statement());
        best = Math.min(best, (System.nanoTime() - start) / 1e9);
    }
    return best;
}

// The larger size goes first, so that Java has compiled the same code for both.
void measure(IntFunction<Model> model, int size, int repeats) {
    System.out.println("@large " + bestSeconds(model, 10 * size, repeats));
    System.out.println("@small " + bestSeconds(model, size, repeats));
}

Map<String, IntFunction<Model>> kinds =
        Map.of("constraints", n -> constraints(n), "sum", n -> longSum(n), "scalars", n -> scalars(n), "shared", n -> shared(n));
measure(
        kinds.get(System.getenv("BENCHMARK_KIND")),
        Integer.parseInt(System.getenv("BENCHMARK_SIZE")),
        Integer.parseInt(System.getenv("BENCHMARK_REPEATS")));
