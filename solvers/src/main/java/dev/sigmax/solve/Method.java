package dev.sigmax.solve;

/** An algorithm with its settings. It is immutable: each option gives a new method. */
public sealed interface Method permits Tunable {
    /** Its name in tables and charts. */
    String name();

    /** The relative accuracy of the residuals and the gap. The default is 1e-6. */
    Method tolerance(double tolerance);

    /** The most outer iterations. */
    Method maxIterations(int count);

    /** The most seconds. The best point so far is still certified afterwards. */
    Method timeLimit(double seconds);

    /** Starts from an earlier solution, of this model or of one with the same variables. */
    Method warmStart(Solution earlier);

    /** Gives it another name in tables and charts. */
    Method named(String name);

    /**
     * Adds a column to the history, computed from each iterate off the clock. The history then has a record for each
     * warm-up step and inner Newton step too.
     *
     * <pre>fastestMixingChain(pathGraph(6)).solve(adm().track("first", it -> it.value("P").get(0, 1))).plot("first")</pre>
     */
    Method track(String name, Tracker tracker);
}
