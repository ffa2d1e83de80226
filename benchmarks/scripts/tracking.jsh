// Times the method that BENCHMARK_METHOD names in three ways, in turns. Each result is a line "@name value".
import dev.sigmax.internal.methods.Algorithm;
import dev.sigmax.internal.methods.adm.AdmSettings;
import dev.sigmax.internal.methods.alm.AlmSettings;
import dev.sigmax.internal.run.Driver;
import dev.sigmax.internal.run.Prepared;
import dev.sigmax.internal.run.Subject;
import java.lang.management.ManagementFactory;
import java.util.function.IntSupplier;

// The iterations of a run whose listener only counts them, so that no history and no tracker can cost anything.
int unrecorded(Model model, Algorithm algorithm) {
    var statement = model.statement();
    var prepared = Prepared.of(statement);
    var subject = new Subject.Explicit(prepared.merging(), statement.repairs());
    var limits = new Driver.Limits(1e-6, algorithm.usualLimit(), Double.POSITIVE_INFINITY, System.nanoTime());
    int[] iterations = {0};
    var outcome = new Driver(subject, limits, (report, seconds, backward) -> iterations[0]++)
            .run(List.of(new Driver.Stage("unrecorded", algorithm, Double.POSITIVE_INFINITY)), null);
    // Every solve turns its answer into the model's variables.
    prepared.compiled().values(prepared.merging().backwardCoupling(outcome.score().candidate()).x());
    return iterations[0];
}

{
    boolean first = System.getenv("BENCHMARK_METHOD").equals("adm");
    Method method = first ? adm() : sndppa();
    Algorithm algorithm = first ? AdmSettings.USUAL : AlmSettings.SNDPPA;
    var tracked = method.track("size", it -> frobeniusNorm(it.value("P")));
    var model = fastestMixingChain(pathGraph(Integer.parseInt(System.getenv("BENCHMARK_SIZE"))));
    var names = List.of("unrecorded", "untracked", "tracked");
    List<IntSupplier> ways = List.of(
            () -> unrecorded(model, algorithm),
            () -> model.solve(method).iterations(),
            () -> model.solve(tracked).iterations());

    var clock = ManagementFactory.getThreadMXBean();
    int rounds = Integer.parseInt(System.getenv("BENCHMARK_ROUNDS"));
    var times = new double[ways.size()][rounds];
    var iterations = new int[ways.size()];
    // As many rounds go before those that count, so that Java has compiled all three ways.
    for (int round = 0; round < 2 * rounds; round++) {
        for (int turn = 0; turn < ways.size(); turn++) {
            int way = (round + turn) % ways.size();
            long start = clock.getCurrentThreadCpuTime();
            iterations[way] = ways.get(way).getAsInt();
            times[way][round % rounds] = (clock.getCurrentThreadCpuTime() - start) / 1e9;
        }
    }
    for (int way = 0; way < ways.size(); way++) {
        var listed = Arrays.stream(times[way]).mapToObj(String::valueOf).toList();
        System.out.println("@" + names.get(way) + " " + String.join(" ", listed));
        System.out.println("@" + names.get(way) + "_iterations " + iterations[way]);
    }
}
