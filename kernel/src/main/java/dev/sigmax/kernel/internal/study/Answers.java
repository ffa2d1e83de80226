package dev.sigmax.kernel.internal.study;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Watcher;
import dev.sigmax.internal.study.Scheduler;
import dev.sigmax.internal.study.Task;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** Takes the answers of other processes from any thread, and stores each run once, on the scheduler's thread. */
final class Answers {
    private static final long TICK_MILLISECONDS = 50;

    private final BlockingQueue<Wire.Message> queue = new LinkedBlockingQueue<>();

    void add(Wire.Message answer) {
        queue.add(answer);
    }

    /**
     * Returns when every task has its row.
     *
     * @param failure what an error's text is put after
     * @throws CancellationException if the user interrupts
     */
    void store(Scheduler scheduler, List<Task> tasks, String failure) {
        var open = new HashSet<>(tasks);
        while (!open.isEmpty()) {
            Wire.Message answer;
            try {
                answer = queue.poll(TICK_MILLISECONDS, TimeUnit.MILLISECONDS);
            } catch (InterruptedException e) {
                throw new CancellationException();
            }
            // Ctrl-C reaches the workers too, and their deaths are then no result.
            if (Watcher.CURRENT.get().stopRequested() && (answer == null || answer.kind() != Wire.Kind.ROW)) {
                throw new CancellationException();
            }
            if (answer == null) {
                continue;
            }
            if (answer.kind() == Wire.Kind.ERROR) {
                throw new SigmaxException(failure + answer.text());
            } else if (!open.remove(answer.task())) {
                // Spark makes a run again if it lost the executor before it heard of the end.
                continue;
            }
            if (answer.kind() == Wire.Kind.ROW) {
                scheduler.accept(answer.task(), answer.text());
            } else {
                scheduler.lose(answer.task(), answer.text());
            }
        }
    }

    static void inBackground(String name, Runnable work) {
        var thread = new Thread(work, name);
        thread.setDaemon(true);
        thread.start();
    }
}
