package dev.sigmax.data;

import dev.sigmax.base.Internal;

/**
 * One number for each edge, as a column of a graph's file gives them.
 *
 * @param fault why the column cannot be used, which matters only once it is asked for; empty if it can
 */
@Internal
public record EdgeColumn(double[] values, String fault) {}
