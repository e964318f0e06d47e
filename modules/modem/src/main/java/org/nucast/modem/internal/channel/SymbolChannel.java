package org.nucast.modem.internal.channel;

import org.jspecify.annotations.Nullable;
import org.nucast.dsp.internal.Planar;

/**
 * The channel of one symbol at one antenna: carrier k holds gain × shape[k] × the cell that was sent, plus noise of
 * variance {@code noise} / carrierWeight[k].
 *
 * @param second the shape from a second transmitting antenna, if there is one, whose cell is added likewise
 */
public record SymbolChannel(
        Planar shape, @Nullable Planar second, float gainRe, float gainIm, float noise, float[] carrierWeight) {}
