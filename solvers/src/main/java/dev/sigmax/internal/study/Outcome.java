package dev.sigmax.internal.study;

import java.util.List;

/**
 * The runs that a study has so far.
 *
 * @param missing how many of the plan's runs are still to be made
 */
public record Outcome(Layout layout, List<Row> runs, int missing) {}
