package org.nucast.lab.sim;

import static org.nucast.fec.ReedSolomon.CODEWORD_BYTES;
import static org.nucast.fec.ReedSolomon.DATA_BYTES;

import org.nucast.fec.ForneyInterleaver;
import org.nucast.fec.ReedSolomon;

/**
 * What the Forney deinterleaver and Reed-Solomon make of the inner decoder's errors. The code is linear, so decoding
 * the error pattern as if zeros had been sent gives the same outcome as any other packet would, miscorrections
 * included.
 */
final class OuterCode {
    /** A burst spreads over so many packets, which therefore do not fail independently and count as one block. */
    static final int PACKETS_PER_GROUP = ForneyInterleaver.DELAY_PACKETS + 1;

    private final ForneyInterleaver deinterleaver = ForneyInterleaver.deinterleaver();
    private final ReedSolomon reedSolomon = new ReedSolomon();
    private final byte[] packet = new byte[CODEWORD_BYTES];

    /** Counts the whole groups of packets in a pattern, which is closed to a ring so that none is cut short. */
    void count(byte[] errorPattern, Tally tally) {
        int groups = errorPattern.length / CODEWORD_BYTES / PACKETS_PER_GROUP;
        int packets = groups * PACKETS_PER_GROUP;
        for (int n = packets - ForneyInterleaver.DELAY_PACKETS; n < packets; n++) {
            deinterleave(errorPattern, n);
        }
        for (int group = 0; group < groups; group++) {
            int packetErrors = 0;
            int bitErrors = 0;
            for (int n = 0; n < PACKETS_PER_GROUP; n++) {
                deinterleave(errorPattern, group * PACKETS_PER_GROUP + n);
                boolean mended = reedSolomon.decode(packet) != ReedSolomon.UNCORRECTABLE;
                int left = ErrorPatterns.ones(packet, 0, DATA_BYTES);
                packetErrors += mended && left == 0 ? 0 : 1;
                bitErrors += left;
            }
            tally.rate(Measure.PER).add(PACKETS_PER_GROUP, packetErrors);
            tally.rate(Measure.RS_BER).add(PACKETS_PER_GROUP * DATA_BYTES * Byte.SIZE, bitErrors);
        }
    }

    private void deinterleave(byte[] errorPattern, int index) {
        System.arraycopy(errorPattern, index * CODEWORD_BYTES, packet, 0, CODEWORD_BYTES);
        deinterleaver.process(packet);
    }
}
