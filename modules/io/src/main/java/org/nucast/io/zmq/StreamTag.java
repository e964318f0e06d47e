package org.nucast.io.zmq;

/**
 * A GNU Radio stream tag.
 *
 * @param offset the item that it marks, which is a sample of each channel,
 *     counted by the sender from the start of its stream
 * @param value a Boolean, String, Long or Double; a read-only ByteBuffer of big-endian elements for a uniform vector;
 *     or a List of these for a complex number, pair, dictionary, tuple or vector. Nil is the empty list.
 */
public record StreamTag(long offset, String key, Object value) {
    /** The key under which radios give their sample rate. */
    public static final String RATE = "rx_rate";
}
