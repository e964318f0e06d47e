package org.nucast.soapy;

/** A DC offset or an IQ balance, as a complex number relative to full scale. */
public record Correction(double i, double q) {}
