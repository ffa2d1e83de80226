package dev.sigmax.solve;

/** A constraint of a model, by which its multiplier is looked up. */
public interface Restriction {}
