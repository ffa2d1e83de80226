package dev.sigmax.kernel.internal.execution;

import dev.sigmax.base.Watcher;
import java.lang.reflect.InvocationTargetException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Runs the user's code on one lasting thread, while the caller shows its progress and stops it on request.
 *
 * <p>Stopping goes from gentle to firm. A solve is asked, and is waited for until a second request. The user's own
 * loops then stop at a {@link Checkpoint}, and blocked calls are interrupted. A busy library is stopped where the JDK
 * still has {@code Thread.stop}, and is otherwise left behind on its thread.
 */
public final class Runner implements AutoCloseable {
    private static final long STACK_BYTES = 16L << 20;
    private static final long TICK_MILLISECONDS = 20;
    private static final long FIRST_PROGRESS = Duration.ofSeconds(1).toNanos();
    private static final long BETWEEN_PROGRESS = Duration.ofMillis(200).toNanos();
    private static final long INTERRUPT_AFTER = Duration.ofMillis(200).toNanos();
    private static final long STOP_AFTER = Duration.ofMillis(800).toNanos();
    private static final long ABANDON_AFTER = Duration.ofMillis(1100).toNanos();

    /** How long the user's own code inside a solve, such as a method of their own, may ignore a request. */
    private static final long SOLVE_PATIENCE = Duration.ofSeconds(10).toNanos();

    /** The requests to stop the cell that the current thread works for. Threads that a cell starts inherit them. */
    private static final InheritableThreadLocal<AtomicInteger> REQUESTS = new InheritableThreadLocal<>();

    private final Frontend frontend;
    private final Solves solves = new Solves(() -> interrupted() || isAbandoned());
    private final List<Thread> abandoned = new ArrayList<>();
    private volatile AtomicInteger requests = new AtomicInteger();
    private volatile boolean impatient;
    private Worker worker = new Worker();
    private long nanoseconds;

    public Runner(Frontend frontend) {
        this.frontend = frontend;
        worker.start();
    }

    /** Begins a cell, to which earlier requests to stop do not apply. */
    public void beginCell() {
        // An abandoned thread that is still at work must be caught when it comes back to the user's code.
        abandoned.removeIf(thread -> thread.getState() != Thread.State.RUNNABLE);
        if (abandoned.isEmpty()) {
            Checkpoint.disarm();
        }
        // A pool that the last cell started may work for later ones.
        requests.set(0);
        requests = new AtomicInteger();
        impatient = false;
    }

    /** Asks the running cell to stop. Any thread may call this. */
    public void interrupt() {
        requests.incrementAndGet();
    }

    /** The time for which code has run so far. */
    public long nanoseconds() {
        return nanoseconds;
    }

    public boolean interrupted() {
        return requests.get() > 0;
    }

    /** Runs code to its end, or until it is stopped. What it throws is the cause of the exception. */
    public @Nullable Object call(ClassLoader loader, Callable<@Nullable Object> code) throws ExecutionException {
        var cell = requests;
        long start = System.nanoTime();
        var task = new FutureTask<@Nullable Object>(() -> {
            REQUESTS.set(cell);
            Watcher.CURRENT.set(solves);
            Thread.currentThread().setContextClassLoader(loader);
            try {
                return code.call();
            } catch (InvocationTargetException | OutOfMemoryError e) {
                if (e instanceof OutOfMemoryError || e.getCause() instanceof OutOfMemoryError) {
                    Reserve.release();
                }
                throw e;
            }
        });
        worker.tasks.add(task);
        var supervision = new Supervision();
        try {
            while (true) {
                try {
                    return task.get(TICK_MILLISECONDS, TimeUnit.MILLISECONDS);
                } catch (TimeoutException | OutOfMemoryError stillRunning) {
                    // When the code has filled the heap, it is about to fail too, and its failure is the one to report.
                    supervision.tick();
                } catch (InterruptedException e) {
                    interrupt();
                }
            }
        } finally {
            nanoseconds += System.nanoTime() - start;
            supervision.end();
        }
    }

    @Override
    public void close() {
        worker.retire();
    }

    private boolean askedToStop() {
        // A pool's threads outlive the cell that started them, and work for whichever cell is running.
        var mine = Thread.currentThread() instanceof ForkJoinWorkerThread ? requests : REQUESTS.get();
        return isAbandoned() || (mine != null && mine.get() > 0);
    }

    private static boolean isAbandoned() {
        return Thread.currentThread() instanceof Worker own && own.retired;
    }

    /** The watch over one call. */
    private final class Supervision {
        private long nextProgress = System.nanoTime() + FIRST_PROGRESS;
        private boolean showing;
        private boolean armed;
        private boolean forced;
        private long askedAt;
        private long unprotectedSince;

        void tick() throws ExecutionException {
            long now = System.nanoTime();
            if (interrupted()) {
                escalate(now);
            } else if (now - nextProgress >= 0) {
                showProgress();
                nextProgress = now + BETWEEN_PROGRESS;
            }
        }

        private void showProgress() {
            var progress = solves.current();
            if (progress != null) {
                showing = true;
                frontend.progress(progress);
            }
        }

        private void escalate(long now) throws ExecutionException {
            if (!armed) {
                armed = true;
                askedAt = now;
                unprotectedSince = now;
                Checkpoint.arm(() -> askedToStop() && (impatient || !solves.isSolving(Thread.currentThread())));
            }
            boolean insistent = requests.get() > 1;
            boolean solving = solves.isSolving(worker);
            if (!impatient && now - askedAt > SOLVE_PATIENCE && solving) {
                System.err.println("The solve stops when its current step ends. Interrupt again to abandon it.");
            }
            impatient = insistent || now - askedAt > SOLVE_PATIENCE;
            if (solving && !insistent) {
                unprotectedSince = now;
            }
            long waited = now - unprotectedSince;
            if (waited > ABANDON_AFTER) {
                abandon();
            } else if (waited > STOP_AFTER && !forced) {
                forced = true;
                worker.force();
            } else if (waited > INTERRUPT_AFTER) {
                worker.interrupt();
            }
        }

        private void abandon() throws ExecutionException {
            System.err.println("A library call did not stop. It goes on in the background until it returns.");
            solves.forget(worker);
            worker.retire();
            abandoned.add(worker);
            worker = new Worker();
            worker.start();
            throw new ExecutionException(new Checkpoint.Stopped());
        }

        void end() {
            solves.forget(worker);
            if (showing) {
                frontend.endProgress();
            }
        }
    }

    /** The thread of the user's code. It lasts, so that thread-local state such as ND4J's seed does too. */
    private static final class Worker extends Thread {
        private final LinkedBlockingQueue<Runnable> tasks = new LinkedBlockingQueue<>();
        private volatile boolean retired;

        Worker() {
            super(null, null, "cell", STACK_BYTES);
            setDaemon(true);
        }

        @Override
        public void run() {
            while (!retired) {
                try {
                    tasks.take().run();
                } catch (InterruptedException | Error late) {
                    // A request to stop, or a full heap, can outlast the task that it was meant for.
                    Thread.interrupted();
                }
            }
        }

        void force() {
            // A class whose initializer is cut short stays unusable for the rest of the process.
            boolean initializing = Arrays.stream(getStackTrace())
                    .anyMatch(frame -> frame.getMethodName().equals("<clinit>"));
            if (!initializing && Runtime.version().feature() < 20) {
                try {
                    Thread.class.getMethod("stop").invoke(this);
                } catch (ReflectiveOperationException e) {
                    throw new LinkageError("Thread.stop is missing before JDK 20", e);
                }
            }
        }

        void retire() {
            retired = true;
            interrupt();
        }
    }
}
