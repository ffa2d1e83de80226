package dev.sigmax.kernel.internal.study;

import dev.sigmax.base.Words;
import dev.sigmax.internal.linalg.NativeLibrary;
import dev.sigmax.internal.linalg.NativeMemory;
import dev.sigmax.internal.study.Scheduler;
import dev.sigmax.internal.study.Task;
import dev.sigmax.kernel.internal.source.Source;
import java.io.File;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;

/** Runs a study in several local processes, each with an equal share of the threads and of the memory. */
public record Jobs(int count, Source script, Scheduler scheduler) {
    private static final long LEAST_HEAP = 256L << 20;

    /** Makes and stores these runs. Whichever process is free takes the next. */
    public void run(List<Task> tasks) {
        // The share does not grow when few runs are left, or a resumed study's times would not be comparable.
        int threads = Math.max(1, NativeLibrary.threads() / count);
        if (count > NativeLibrary.threads()) {
            System.err.println("Warning: " + count + " jobs share " + Words.count(NativeLibrary.threads(), "processor")
                    + ", which lengthens their times.");
        }
        long heap = Math.max(LEAST_HEAP, Runtime.getRuntime().maxMemory() / count);
        long matrices = NativeMemory.limit() / count;
        var options = new ArrayList<>(ManagementFactory.getRuntimeMXBean().getInputArguments());
        options.addAll(List.of(
                "-Xmx" + heap,
                "-XX:MaxDirectMemorySize=" + matrices,
                "-Dsigmax.native.megabytes=" + (matrices >> 20),
                "-XX:MaxNewSize=" + Math.min(2 * LEAST_HEAP, heap / 2),
                "-cp",
                System.getProperty("java.class.path")));
        var workers = Stream.generate(
                        () -> new Worker(options, threads, new File("."), script.name() + "\n" + script.text()))
                .limit(Math.min(count, tasks.size()))
                .toList();
        var waiting = new ConcurrentLinkedQueue<>(tasks);
        var answers = new Answers();
        try {
            for (var worker : workers) {
                Answers.inBackground("job", () -> {
                    for (var task = waiting.poll(); task != null; task = waiting.poll()) {
                        answers.add(worker.run(task));
                    }
                    worker.close();
                });
            }
            answers.store(scheduler, tasks, "A job's process failed: ");
        } finally {
            waiting.clear();
            workers.forEach(Worker::close);
        }
    }
}
