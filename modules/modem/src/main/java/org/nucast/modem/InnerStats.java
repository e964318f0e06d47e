package org.nucast.modem;

/** The work of an inner decoder: its blocks, and the iterations summed over them (0 for Viterbi). */
public record InnerStats(int blocks, double iterations) {}
