// Solves each problem that a line of the file BENCHMARK_JOBS describes, by default settings, and prints a line of
// "@result status objective lower upper wall cpu method" for it. A job is a kind and its sources, between tabs.
import java.lang.management.ManagementFactory;
import java.util.function.Supplier;

double cpuSeconds() {
    return ((com.sun.management.OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean()).getProcessCpuTime() / 1e9;
}

// Reads the files now. A model that is made from data is built later, while the clock runs.
Supplier<Model> load(String[] job) {
    switch (job[0]) {
        case "file":
            var problem = readProblem(job[1]);
            return () -> problem;
        case "lyapunov":
            var plant = readMatrix(job[1]);
            return () -> {
                var p = symmetric("P", plant.rows());
                var decay = product(plant.transpose(), p).plus(product(p, plant));
                return minimize(trace(p)).subjectTo(decay.preceq(identity(plant.rows()).times(-1)), p.psd());
            };
        case "linear":
            var a = readMatrix(job[1]);
            var b = readMatrix(job[2]);
            var c = readMatrix(job[3]);
            return () -> {
                var x = vector("x", a.columns());
                return minimize(inner(c, x)).subjectTo(product(a, x).le(b));
            };
        case "logistic":
            var margins = readMatrix(job[1]);
            double penalty = readMatrix(job[2]).get(0);
            return () -> {
                var w = vector("w", margins.columns());
                return minimize(sum(logistic(product(margins, w).negate())).plus(l1Norm(w).times(penalty)));
            };
        case "tomography":
            var paulis = readMatrix(job[1]);
            var means = readMatrix(job[2]);
            return () -> {
                var rho = hermitian("rho", (int) Math.round(Math.sqrt(paulis.columns())));
                var misfit = real(paulis * reshape(rho, paulis.columns(), 1)) - means;
                return minimize(leastSquares(misfit)).subjectTo(rho >> 0, trace(rho) == 1);
            };
        case "mixing":
            var graph = randomGraph(Integer.parseInt(job[1]), Integer.parseInt(job[2]), 1);
            return () -> fastestMixingChain(graph);
        default:
            throw new IllegalArgumentException("There is no kind of problem called " + job[0]);
    }
}

void measure(String[] job, Method method) {
    var model = load(job);
    System.gc();
    double cpu = cpuSeconds();
    long start = System.nanoTime();
    var s = model.get().solve(method);
    double wall = (System.nanoTime() - start) / 1e9;
    System.out.println("@result " + s.status().name() + " " + s.objective() + " " + s.lowerBound() + " " + s.upperBound()
            + " " + wall + " " + (cpuSeconds() - cpu) + " " + s.method());
}

for (var line : Files.readAllLines(Path.of(System.getenv("BENCHMARK_JOBS")))) {
    measure(line.split("\t"), automatic().timeLimit(Double.parseDouble(System.getenv("BENCHMARK_LIMIT"))));
}
