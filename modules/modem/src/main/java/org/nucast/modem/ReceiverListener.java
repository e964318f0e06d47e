package org.nucast.modem;

/** Looks into a running {@link Receiver}. Calls hold the receiver up, and what they are given is not theirs to keep. */
public interface ReceiverListener {
    /** Each frame as it leaves the equaliser, on the thread that writes the samples. */
    default void frame(FrameView frame) {}

    /**
     * Each packet, in order, on one decoder thread or another.
     *
     * @param packet its 188 bytes as they are written out
     * @param beforeReedSolomon the same as the inner decoder left them, descrambled; in ldpc mode, after its BCH code
     * @param intact false if it was beyond repair, and is flagged
     */
    default void packet(byte[] packet, byte[] beforeReedSolomon, boolean intact) {}
}
