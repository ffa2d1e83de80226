// Solves the problem that the BENCHMARK_* variables describe, and prints what it measured as lines of "@name value".
import java.lang.management.ManagementFactory;
import java.util.function.Supplier;
import org.bytedeco.openblas.global.openblas;

String setting(String name) {
    return System.getenv().getOrDefault("BENCHMARK_" + name, "");
}

void report(String name, Object value) {
    System.out.println("@" + name + " " + value);
}

double cpuSeconds() {
    return ((com.sun.management.OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean()).getProcessCpuTime() / 1e9;
}

// VmRSS is the resident memory now, and VmHWM its peak.
long residentBytes(String field) throws IOException {
    var line = Files.readAllLines(Path.of("/proc/self/status")).stream().filter(l -> l.startsWith(field)).findFirst();
    return 1024 * Long.parseLong(line.orElseThrow().replaceAll("\\D", ""));
}

// Reads the file now. A model that is made from data is built later, while the clock runs.
List<Supplier<Model>> load(String kind, String source) {
    switch (kind) {
        case "norm":
            var matrices = readMatrices(source);
            return List.of(() -> normApproximation(matrices.get(0), matrices.subList(1, matrices.size())));
        case "mixing":
            var graph = readGraph(source);
            return List.of(() -> fastestMixingChain(graph));
        case "correlation":
            return readMatrices(source).stream().<Supplier<Model>>map(g -> () -> nearestCorrelation(g)).toList();
        case "sdpa":
            var program = readSdpa(source);
            return List.of(() -> program);
        case "entropy":
            var sizes = source.split(" ");
            var entropy = dev.sigmax.gallery.EntropyExamples.randomEntropyProblem(
                    Integer.parseInt(sizes[0]), Integer.parseInt(sizes[1]), 1, 1);
            return List.of(() -> entropy);
        case "torus":
            int k = Integer.parseInt(source);
            var torus = graph(k * k, IntStream.range(0, k * k).boxed()
                    .flatMap(v -> Stream.of(new int[] {v, (v + k) % (k * k)}, new int[] {v, v / k * k + (v + 1) % k}))
                    .toArray(int[][]::new));
            return List.of(() -> maxCutRelaxation(torus.weights()));
        case "completion":
            int n = Integer.parseInt(source);
            var left = randomNormal(n, 3, 1).toArray();
            var right = randomNormal(n, 3, 2).toArray();
            var cells = new Random(1).ints(0, n * n).distinct().limit(100L * n).toArray();
            var rows = Arrays.stream(cells).map(cell -> cell / n).toArray();
            var columns = Arrays.stream(cells).map(cell -> cell % n).toArray();
            var values = Arrays.stream(cells)
                    .mapToDouble(cell -> IntStream.range(0, 3).mapToDouble(r -> left[cell / n][r] * right[cell % n][r]).sum())
                    .toArray();
            return List.of(() -> completeMatrix(n, n, rows, columns, values));
        default:
            throw new IllegalArgumentException("There is no kind of problem called " + kind);
    }
}

Function<Model, Solution> solver() {
    var named = Objects.requireNonNull(
            Map.of("", automatic(), "adm", adm(), "sndppa", sndppa(), "interior", interiorPoint()).get(setting("METHOD")), "The method is unknown");
    var tuned = setting("TOLERANCE").isEmpty() ? named : named.tolerance(Double.parseDouble(setting("TOLERANCE")));
    var limited = setting("ITERATIONS").isEmpty() ? tuned : tuned.maxIterations(Integer.parseInt(setting("ITERATIONS")));
    return model -> model.solve(limited);
}

// The time of one step of the main method: a Newton step where there are any, or else an iteration.
double stepSeconds(List<Iteration> history) {
    double seconds = 0;
    int steps = 0;
    for (int i = 1; i < history.size(); i++) {
        if (!history.get(i).phase().contains("warm start")) {
            seconds += history.get(i).seconds() - history.get(i - 1).seconds();
            steps += Math.max(1, history.get(i).innerSteps());
        }
    }
    return steps == 0 ? Double.NaN : seconds / steps;
}

// One pass over the models. Figures without the prefix replace those of the pass before.
void pass(List<Supplier<Model>> models, Function<Model, Solution> solver, String prefix) throws IOException {
    double cpu = cpuSeconds();
    long start = System.nanoTime();
    var solutions = models.stream().map(Supplier::get).map(solver).toList();
    report(prefix + "wall", (System.nanoTime() - start) / 1e9);
    report(prefix + "cpu", cpuSeconds() - cpu);
    report(prefix + "peak", residentBytes("VmHWM"));
    var worst = solutions.stream().filter(s -> s.status() != Status.OPTIMAL).findFirst().orElse(solutions.get(0));
    report("status", worst.status().name());
    report("method", worst.method());
    report("iterations", worst.iterations());
    report("step", stepSeconds(worst.history()));
    report("objectives", solutions.stream().map(s -> "" + s.objective()).collect(Collectors.joining(" ")));
    report("native", solutions.stream().mapToDouble(s -> s.effort().nativeSeconds()).sum());
    report("decompositions", solutions.stream().mapToLong(s -> s.effort().decompositions()).sum());
}

// The best time of LAPACK's full decomposition, with all vectors: dsyevd, or the thin dgesdd.
double decompositionSeconds(boolean symmetric, int m, int n) {
    int k = Math.min(m, n);
    var entries = new Random(1).doubles((long) m * n, -1, 1).toArray();
    var values = new double[k];
    var u = new double[symmetric ? 0 : m * k];
    var vt = new double[symmetric ? 0 : k * n];
    double best = Double.POSITIVE_INFINITY;
    for (double spent = 0; spent < 0.3; ) {
        var a = entries.clone();
        long start = System.nanoTime();
        int info = symmetric
                ? openblas.LAPACKE_dsyevd(openblas.LAPACK_COL_MAJOR, (byte) 'V', (byte) 'L', n, a, n, values)
                : openblas.LAPACKE_dgesdd(openblas.LAPACK_COL_MAJOR, (byte) 'S', m, n, a, m, values, u, m, vt, k);
        double seconds = (System.nanoTime() - start) / 1e9;
        if (info != 0) {
            throw new ArithmeticException("LAPACK's decomposition failed with code " + info);
        }
        best = Math.min(best, seconds);
        spent += seconds;
    }
    return best;
}

void measure() throws IOException {
    if (!setting("WARM_UP").isEmpty()) {
        solver().apply(load(setting("KIND"), setting("WARM_UP")).get(0).get());
    }
    report("baseline", residentBytes("VmRSS"));
    var models = load(setting("KIND"), setting("SOURCE"));
    var solver = solver();
    pass(models, solver, "first_");
    if (setting("SOLVES").equals("2")) {
        pass(models, solver, "second_");
    }
    if (!setting("SHAPE").isEmpty()) {
        var shape = setting("SHAPE").split(" ");
        report("unit", decompositionSeconds(
                !setting("KIND").equals("norm"), Integer.parseInt(shape[0]), Integer.parseInt(shape[1])));
    }
}

measure();
