package dev.sigmax.internal.methods;

import dev.sigmax.internal.linalg.Vectors;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Estimates the residuals of a method that gives only its iterates, without charging it the time or the work. */
public final class Referee {
    /** Work is counted for each thread, so on another thread it stays out of the method's counts. */
    private static final Executor ASIDE =
            new ThreadPoolExecutor(0, Integer.MAX_VALUE, 1, TimeUnit.SECONDS, new SynchronousQueue<>(), task -> {
                var thread = new Thread(null, task, "referee", 0, false);
                thread.setDaemon(true);
                return thread;
            });

    private final Run run;
    private final Composite problem;
    private long nanos;

    public Referee(Run run) {
        this.run = run;
        problem = new Composite(run.form(), false);
    }

    public Composite problem() {
        return problem;
    }

    public Composite.Point start() {
        return run.startOn(problem);
    }

    /** The time spent in {@link #judge}. */
    public double seconds() {
        return nanos / 1e9;
    }

    /** The report on a point and its multipliers. It costs one prox, one product and one adjoint product. */
    public Report judge(double[] u, double[][] z) {
        long start = System.nanoTime();
        try {
            return CompletableFuture.supplyAsync(() -> estimate(u, z), ASIDE).join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        } finally {
            nanos += System.nanoTime() - start;
        }
    }

    /** With r = Mu − d and y = prox f(r + z), r + z − y lies in ∂f(y). At a solution y = r, and that is z itself. */
    private Report estimate(double[] u, double[][] z) {
        var r = problem.arguments(u);
        var y = new double[r.length][];
        var subgradients = new double[r.length][];
        double values = 0;
        for (int i = 0; i < r.length; i++) {
            var v = Vectors.plus(r[i], 1, z[i]);
            var prox = problem.blocks().get(i).function().prox(v, 1);
            y[i] = prox.point();
            subgradients[i] = Vectors.minus(v, y[i]);
            values += prox.value();
        }
        var at = new Report.Iterate(u, r, y, subgradients, problem.gradient(subgradients), values);
        return Report.of(problem, at, 0, "own method", Double.NaN, 0);
    }
}
