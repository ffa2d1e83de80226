package dev.sigmax.cluster.internal;

import dev.sigmax.internal.study.Task;
import dev.sigmax.kernel.internal.study.Wire;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.CollectionAccumulator;

/** The Spark application of a study. It is sent the script and the missing runs, and sends back each row as it comes. */
public final class Driver {
    private static final long TICK_MILLISECONDS = 100;

    private final Wire wire = new Wire(System.in, new FileOutputStream(FileDescriptor.out));
    private final List<Task> tasks = new ArrayList<>();
    private String script = "";

    private Driver() {}

    /** The arguments are Spark's master, and the folder of Sigmax's libraries. */
    public static void main(String[] arguments) {
        var driver = new Driver();
        try {
            driver.readOrders();
            driver.run(arguments[0], new File(arguments[1]));
        } catch (Exception | LinkageError e) {
            // Spark throws checked exceptions that it does not declare. A Spark too old for this JDK fails to link.
            var cause = e instanceof ExecutionException ? Objects.requireNonNullElse(e.getCause(), e) : e;
            String message = Objects.requireNonNullElse(cause.getMessage(), cause.toString());
            driver.wire.send(Wire.Kind.ERROR, message.lines().findFirst().orElse(""));
        }
        System.exit(0);
    }

    private void readOrders() {
        for (var order = wire.receive(); order != null && order.kind() != Wire.Kind.START; order = wire.receive()) {
            if (order.kind() == Wire.Kind.SCRIPT) {
                script = order.text();
            } else {
                tasks.add(order.task());
            }
        }
        var listener = new Thread(this::endWithCoordinator, "listen");
        listener.setDaemon(true);
        listener.start();
    }

    /** A killed coordinator closes the pipe, and the cluster is then given back. */
    private void endWithCoordinator() {
        if (wire.receive() == null) {
            System.exit(1);
        }
    }

    private void run(String master, File libraries) throws InterruptedException, ExecutionException {
        var settings = new SparkConf()
                .setMaster(master)
                .setIfMissing("spark.app.name", "Sigmax study " + script.split("\n", 2)[0])
                .setIfMissing("spark.ui.enabled", "false")
                .setJars(Arrays.stream(new Class<?>[] {Driver.class, Wire.class, Task.class})
                        .map(type -> type.getProtectionDomain()
                                .getCodeSource()
                                .getLocation()
                                .toString())
                        .toArray(String[]::new));
        long megabytes = settings.getSizeAsMb(SlotMemory.SETTING, "0");
        if (settings.contains(SlotMemory.SETTING) && megabytes < SlotMemory.LEAST_MEGABYTES) {
            throw new IllegalArgumentException(SlotMemory.SETTING + " is " + settings.get(SlotMemory.SETTING)
                    + ", but a slot needs at least " + SlotMemory.LEAST_MEGABYTES + "m.");
        }
        try (var spark = new JavaSparkContext(settings)) {
            var shipped = Arrays.stream(Objects.requireNonNull(libraries.listFiles()))
                    .filter(file ->
                            file.getName().endsWith(".jar") || file.getName().equals(Share.OPTIONS))
                    .sorted()
                    .toList();
            shipped.forEach(file -> spark.addFile(file.toURI().toString()));
            CollectionAccumulator<Wire.Message> answers = spark.sc().collectionAccumulator();
            var share = new Share(
                    script,
                    shipped.stream().map(File::getName).toArray(String[]::new),
                    new File("").getAbsolutePath(),
                    (int) Math.max(1, settings.getDouble("spark.task.cpus", 1)),
                    new SlotMemory(
                            megabytes,
                            spark.isLocal() ? spark.defaultParallelism() : settings.getInt("spark.executor.cores", 0),
                            spark.isLocal()),
                    answers);
            // One run to a partition: the accumulator gets each row when its task ends, and a lost executor costs one
            // run.
            var job = spark.parallelize(tasks, tasks.size()).foreachAsync(share);
            int sent = 0;
            for (boolean last = false; !last; ) {
                Thread.sleep(TICK_MILLISECONDS);
                last = job.isDone();
                var arrived = answers.value();
                arrived.subList(sent, arrived.size()).forEach(wire::send);
                sent = arrived.size();
            }
            job.get();
        }
    }
}
