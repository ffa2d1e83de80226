package dev.sigmax.solve;

import dev.sigmax.internal.compile.factor.Factoring;

/**
 * What a method runs on a model's factors.
 *
 * @param givesWay whether the method's plan for the compiled form goes on if this one stalls
 */
record FactoredPlan(Factoring factoring, Plan plan, boolean givesWay) {}
