package org.nucast.modem;

import java.util.OptionalLong;

/**
 * What a receiver has made of a file in uncoded or shaped mode so far.
 *
 * @param bytes written to the output, filling included
 * @param bytesMissing in frames that never arrived, or whose signalling did not
 * @param cellsErased payload cells that fell into a gap, in frames that did arrive
 * @param length of the file, once the transmitter has told it
 * @param messages of shaped mode
 */
public record FileProgress(long bytes, long bytesMissing, long cellsErased, OptionalLong length, Messages messages) {
    /** All messages; those that were damaged and mended; and those that were found damaged and left so. */
    public record Messages(long total, long mended, long unmended) {}
}
