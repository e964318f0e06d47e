package org.nucast.modem.internal.channel;

import org.nucast.dsp.internal.Planar;

/**
 * The channel of one symbol at one antenna: carrier k holds gain × shape[k] × the cell that was sent, plus noise of
 * variance {@code noise} / carrierWeight[k].
 */
public record SymbolChannel(Planar shape, float gainRe, float gainIm, float noise, float[] carrierWeight) {}
