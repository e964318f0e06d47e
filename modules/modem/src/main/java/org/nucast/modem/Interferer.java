package org.nucast.modem;

/**
 * Another signal that a {@link Receiver} has cut out of the spectrum.
 *
 * @param offsetHz from the middle of the sampled band
 * @param widthHz of what was cut out
 * @param levelDb its power, as far as it lies in the sampled band, over that of signal and noise within the channel
 */
public record Interferer(double offsetHz, double widthHz, double levelDb) {}
