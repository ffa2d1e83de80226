// Times the way from a table of prices to pairwise correlations. Each result is a line "@name value".

long peakBytes() throws IOException {
    var line = Files.readAllLines(Path.of("/proc/self/status")).stream().filter(l -> l.startsWith("VmHWM")).findFirst();
    return 1024 * Long.parseLong(line.orElseThrow().replaceAll("\\D", ""));
}

double cpuSeconds() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos() / 1e9;
}

{
    long start = System.nanoTime();
    double cpuStart = cpuSeconds();
    var prices = readMatrix(System.getenv("BENCHMARK_SOURCE"));
    long read = System.nanoTime();
    double cpuRead = cpuSeconds();
    var correlations = pairwiseCorrelation(returns(prices));
    System.out.println("@wall " + (System.nanoTime() - read) / 1e9);
    System.out.println("@cpu " + (cpuSeconds() - cpuRead));
    System.out.println("@read_wall " + (read - start) / 1e9);
    System.out.println("@read_cpu " + (cpuRead - cpuStart));
    System.out.println("@peak " + peakBytes());
    write(correlations.withLabels(List.of(), List.of()), System.getenv("BENCHMARK_ANSWER"));
}
