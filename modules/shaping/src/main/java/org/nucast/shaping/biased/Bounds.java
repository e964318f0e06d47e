package org.nucast.shaping.biased;

/** A lower and an upper bound on a probability. */
public record Bounds(double lower, double upper) {}
