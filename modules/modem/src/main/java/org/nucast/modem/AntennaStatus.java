package org.nucast.modem;

/**
 * What one of two receiving antennas, or radios, brings.
 *
 * @param levelDb the power of its samples lately, relative to full scale
 * @param merDb that of its own cells over the last few frames; NaN while it has no lock
 * @param meanMerDb the same over all its frames; NaN if it has had none
 * @param foreign whether it carries another transmission than the one being received, and is left out
 */
public record AntennaStatus(double levelDb, double merDb, double meanMerDb, boolean foreign) {}
