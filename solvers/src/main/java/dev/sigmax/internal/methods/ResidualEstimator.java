package dev.sigmax.internal.methods;

import dev.sigmax.internal.linalg.Scratch;
import dev.sigmax.internal.linalg.Workspace;
import dev.sigmax.internal.problem.Candidate;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Estimates the residuals of a method that gives only its iterates, without charging it the time or the work. */
public final class ResidualEstimator {
    /** Work is counted for each thread, so on another thread it stays out of the method's counts. */
    private static final Executor ASIDE =
            new ThreadPoolExecutor(0, Integer.MAX_VALUE, 1, TimeUnit.SECONDS, new SynchronousQueue<>(), task -> {
                var thread = new Thread(null, task, "residuals", 0, false);
                thread.setDaemon(true);
                return thread;
            });

    private final @Nullable Candidate start;
    private final Composite problem;
    private long nanos;

    public ResidualEstimator(Run run) {
        start = run.start();
        // A user's method works on the host, and may keep the problem after the solve.
        problem = new Composite(run.form(), false, Workspace.COLLECTED);
    }

    public Composite problem() {
        return problem;
    }

    public Composite.Point start() {
        return start == null ? problem.origin(Workspace.COLLECTED) : problem.point(start, Workspace.COLLECTED);
    }

    /** The time spent in {@link #judge}. */
    public double seconds() {
        return nanos / 1e9;
    }

    /** The report on a point and its multipliers. It costs one prox, one product and one adjoint product. */
    public Report judge(double[] u, double[][] z) {
        long began = System.nanoTime();
        try {
            return CompletableFuture.supplyAsync(() -> estimate(u, z), ASIDE).join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        } finally {
            nanos += System.nanoTime() - began;
        }
    }

    /** With r = Mu − d and y = prox f(r + z), r + z − y lies in ∂f(y). At a solution y = r, and that is z itself. */
    private Report estimate(double[] u, double[][] z) {
        try (var scratch = new Scratch()) {
            var point = scratch.vector(u);
            var r = problem.arguments(point, scratch);
            var at = problem.proxIterate(point, r, scratch.blocks(z).add(1, r), 1, scratch);
            return Report.of(problem, at, 0, "own method", Double.NaN, 0);
        }
    }
}
