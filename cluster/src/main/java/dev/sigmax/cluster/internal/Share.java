package dev.sigmax.cluster.internal;

import dev.sigmax.internal.study.Task;
import dev.sigmax.kernel.internal.study.Wire;
import dev.sigmax.kernel.internal.study.Worker;
import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Collectors;
import org.apache.spark.SparkFiles;
import org.apache.spark.api.java.function.VoidFunction;
import org.apache.spark.util.CollectionAccumulator;

/**
 * What an executor does with a run: it hands it to a process of its own, which has evaluated the script's text. No
 * user's code is ever serialized, and a crash in native code does not take the executor along.
 *
 * @param files the names of Sigmax's libraries, which Spark has shipped
 * @param folder where the study was started; relative paths mean that folder wherever it exists
 */
record Share(
        String script,
        String[] files,
        String folder,
        int threads,
        SlotMemory memory,
        CollectionAccumulator<Wire.Message> answers)
        implements VoidFunction<Task> {
    static final String OPTIONS = "jvm.options";

    /** The executor's processes that have no run at present. They stay warm, and end when the executor does. */
    private static final Queue<Worker> IDLE = new ConcurrentLinkedQueue<>();

    @Override
    public void call(Task task) {
        var idle = IDLE.poll();
        var worker = idle != null ? idle : start();
        answers.add(worker.run(task));
        IDLE.add(worker);
    }

    private Worker start() {
        String classPath = Arrays.stream(files)
                .filter(name -> !name.equals(OPTIONS))
                .map(Share::shipped)
                .collect(Collectors.joining(File.pathSeparator));
        var home = new File(folder);
        var options = new ArrayList<>(List.of("@" + shipped(OPTIONS), "-cp", classPath));
        options.addAll(memory.options(threads));
        return new Worker(
                options, threads, home.isDirectory() ? home : new File(SparkFiles.getRootDirectory()), script);
    }

    private static String shipped(String name) {
        return new File(SparkFiles.get(name)).getAbsolutePath();
    }
}
