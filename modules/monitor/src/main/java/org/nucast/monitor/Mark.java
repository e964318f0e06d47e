package org.nucast.monitor;

/** A signal that the page marks on the spectrum, between two offsets from its centre. */
public record Mark(double lowHz, double highHz, String label) {}
