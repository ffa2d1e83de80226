package dev.sigmax.internal.study;

import dev.sigmax.base.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A study's progress bar, with an estimate of the time left. */
final class ProgressEstimate {
    private static final int WIDTH = 20;

    private final int total;

    /** For each method, how many runs are to come, and what one is expected to take. */
    private final Map<Integer, Integer> left = new HashMap<>();

    private final Map<Integer, Double> pace = new HashMap<>();
    private int done;
    private int made;

    /** When the first run ended, and the solving since. What came before is start-up, which does not recur. */
    private long start;

    private double solving;

    ProgressEstimate(List<Task> tasks) {
        total = tasks.size();
        tasks.forEach(task -> left.merge(task.method(), 1, Integer::sum));
    }

    /** Counts a run that is finished, now or earlier. Studies tend to grow, so recent runs weigh most. */
    void count(Task task, Row run, boolean fresh) {
        done++;
        left.merge(task.method(), -1, Integer::sum);
        pace.merge(task.method(), run.seconds(), (old, latest) -> 0.7 * old + 0.3 * latest);
        if (fresh) {
            made++;
            start = made == 1 ? System.nanoTime() : start;
            solving += made == 1 ? 0 : run.seconds();
        }
    }

    private double secondsLeft() {
        double usual = pace.values().stream().mapToDouble(s -> s).average().orElse(0);
        double work = left.entrySet().stream()
                .mapToDouble(entry -> entry.getValue() * pace.getOrDefault(entry.getKey(), usual))
                .sum();
        double elapsed = (System.nanoTime() - start) / 1e9;
        // Several processes get through more than a second of solving in a second; one process has overheads instead.
        return solving > elapsed
                ? work * elapsed / solving
                : work + (made < 2 ? 0 : (total - done) * (elapsed - solving) / (made - 1));
    }

    private static String spell(double seconds) {
        return seconds < 90
                ? (long) Math.ceil(seconds) + " s"
                : seconds < 5400 ? Math.round(seconds / 60) + " min" : Words.number(seconds / 3600, 2) + " h";
    }

    @Override
    public String toString() {
        int filled = total == 0 ? WIDTH : (int) ((long) WIDTH * done / total);
        return "[" + "#".repeat(filled) + "-".repeat(WIDTH - filled) + "] " + done + " of " + total
                + (made == 0 || done == total ? "" : ", about " + spell(secondsLeft()) + " left");
    }
}
