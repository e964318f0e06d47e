package org.nucast.modem.internal.conditioning;

/**
 * A stretch of the spectrum that towers over the rest.
 *
 * @param centre in cycles a sample, like {@code width}
 * @param level its power over that of all else within the channel
 * @param certain false if it could be a pattern in data that is not scrambled
 */
public record Band(double centre, double width, double level, boolean certain) {}
