package dev.sigmax.kernel.internal.execution;

import dev.sigmax.base.Watcher;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Knows which solves are running. Each only records its progress here, so drawing it is never on a solve's clock. */
final class Solves implements Watcher {
    private final Map<Thread, Deque<Progress>> running = new ConcurrentHashMap<>();
    private final BooleanSupplier stopping;
    private volatile @Nullable Progress latest;

    /** @param stopping whether the calling thread is asked to stop */
    Solves(BooleanSupplier stopping) {
        this.stopping = stopping;
    }

    @Override
    public boolean stopRequested() {
        return stopping.getAsBoolean() || Thread.currentThread().isInterrupted();
    }

    @Override
    public void started(String method, double tolerance) {
        var progress = new Progress(method, tolerance);
        running.computeIfAbsent(Thread.currentThread(), thread -> new ArrayDeque<>())
                .push(progress);
        latest = progress;
    }

    @Override
    public void progressed(int iteration, double seconds, double objective, double residual) {
        var nested = running.get(Thread.currentThread());
        if (nested != null) {
            var progress = nested.getFirst();
            progress.add(iteration, seconds, objective, residual);
            latest = progress;
        }
    }

    @Override
    public void finished() {
        running.computeIfPresent(Thread.currentThread(), (thread, nested) -> {
            nested.pop();
            return nested.isEmpty() ? null : nested;
        });
    }

    @Override
    public void warn(String message) {
        System.err.println("Warning: " + message);
    }

    /** Whether a thread is inside a solve. */
    boolean isSolving(Thread thread) {
        return running.containsKey(thread);
    }

    /** The solve that reported last, if any is running. */
    @Nullable
    Progress current() {
        return running.isEmpty() ? null : latest;
    }

    /** Drops the solves of a thread that was forced out of them. */
    void forget(Thread thread) {
        running.remove(thread);
    }
}
