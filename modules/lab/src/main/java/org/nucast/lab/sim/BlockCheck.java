package org.nucast.lab.sim;

import org.nucast.modem.internal.ldpc.PacketStream;

/** What ldpc mode's check makes of the decoder's errors: every packet that has a byte in a failed block is lost. */
final class BlockCheck {
    private BlockCheck() {}

    /** Counts each packet with the block in which it ends. */
    static void count(byte[] errorPattern, int blockBytes, Tally tally) {
        int stretch = blockBytes - PacketStream.OVERHEAD_BYTES;
        boolean failedBefore = false;
        for (int block = 0; block < errorPattern.length / blockBytes; block++) {
            int errors = ErrorPatterns.ones(errorPattern, block * blockBytes, blockBytes);
            int packets = (block + 1) * stretch / PacketStream.SENT_BYTES - block * stretch / PacketStream.SENT_BYTES;
            boolean firstIsShared = block * stretch % PacketStream.SENT_BYTES != 0;
            tally.rate(Measure.PER).add(packets, errors > 0 ? packets : failedBefore && firstIsShared ? 1 : 0);
            tally.rate(Measure.RS_BER).add((long) Byte.SIZE * blockBytes, errors);
            failedBefore = errors > 0;
        }
    }
}
