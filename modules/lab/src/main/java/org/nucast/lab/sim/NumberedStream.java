package org.nucast.lab.sim;

import static org.nucast.fec.ReedSolomon.CODEWORD_BYTES;
import static org.nucast.fec.ReedSolomon.DATA_BYTES;
import static org.nucast.lab.sim.OuterCode.PACKETS_PER_GROUP;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.nucast.lab.internal.run.PacketDamage;
import org.nucast.modem.ReceiverListener;
import org.nucast.modem.internal.ldpc.PacketStream;

/**
 * Makes numbered packets, and checks what a receiver makes of them. A packet that never arrives, or cannot be
 * recognised, has half of its bits wrong: losing it must not flatter the BER.
 */
final class NumberedStream implements ReceiverListener {
    static final String PACKETS_MISSING = "packets_missing";

    private static final int HEADER = 0x47010010;
    private static final int NUMBER_AT = 4;
    private static final byte HALF_WRONG = 0x55;

    /** Ten standard deviations short of what an unrelated packet gives. */
    private static final int MAX_BIT_ERRORS = DATA_BYTES * 3;

    // The stream that is cut into blocks: what a block and a packet have of it, and the branches of its interleaver.
    private final int blockBytes;
    private final int packetBytes;
    private final int branches;

    private final int leadInPackets;
    private final int firstCounted;
    private final int packets;
    private final byte[] sent;
    private final byte[] innerErrors;
    private final int[] outerErrors;
    private final boolean[] arrived;
    private final boolean[] flagged;

    private int expected;

    NumberedStream(double payloadBytesPerFrame, int frames, int blockBytes) {
        this(payloadBytesPerFrame, frames, blockBytes, true);
    }

    NumberedStream(double payloadBytesPerFrame, int frames, int wholeBlockBytes, boolean reedSolomon) {
        blockBytes = wholeBlockBytes - (reedSolomon ? 0 : PacketStream.OVERHEAD_BYTES);
        packetBytes = reedSolomon ? CODEWORD_BYTES : PacketStream.SENT_BYTES;
        branches = reedSolomon ? PACKETS_PER_GROUP : 1;
        double perFrame = payloadBytesPerFrame / DATA_BYTES;
        // The transmitter sends null packets until whole blocks of them fill half a frame.
        int halfFrame = (int) Math.round(perFrame * packetBytes) / 2;
        leadInPackets = Math.ceilDiv(Math.ceilDiv(halfFrame, blockBytes) * blockBytes, packetBytes);
        firstCounted = (int) Math.ceil(perFrame / 2);
        packets = firstCounted + PACKETS_PER_GROUP * (int) Math.ceil((frames - 0.25) * perFrame / PACKETS_PER_GROUP);
        sent = new byte[packets * DATA_BYTES];
        innerErrors = new byte[sent.length];
        outerErrors = new int[packets];
        arrived = new boolean[packets];
        flagged = new boolean[packets];
    }

    /** Returns the transport stream to send. */
    byte[] begin(RandomGenerator random) {
        random.nextBytes(sent);
        ByteBuffer stream = ByteBuffer.wrap(sent);
        for (int number = 0; number < packets; number++) {
            stream.putInt(number * DATA_BYTES, HEADER).putInt(number * DATA_BYTES + NUMBER_AT, number);
        }
        Arrays.fill(innerErrors, HALF_WRONG);
        Arrays.fill(outerErrors, DATA_BYTES * Byte.SIZE / 2);
        Arrays.fill(arrived, false);
        Arrays.fill(flagged, false);
        expected = 0;
        return sent;
    }

    @Override
    public void packet(byte[] packet, byte[] beforeReedSolomon, boolean intact) {
        int claimed = ByteBuffer.wrap(packet).getInt(NUMBER_AT);
        int number = resembles(packet, claimed) ? claimed : expected;
        if (resembles(packet, number)) {
            arrived[number] = true;
            flagged[number] = !intact;
            outerErrors[number] = bitErrors(packet, number);
            for (int n = 1, at = number * DATA_BYTES; n < DATA_BYTES; n++) {
                innerErrors[at + n] = (byte) (beforeReedSolomon[n] ^ sent[at + n]);
            }
        }
        expected = number + 1;
    }

    private boolean resembles(byte[] packet, int number) {
        return number >= 0 && number < packets && bitErrors(packet, number) <= MAX_BIT_ERRORS;
    }

    private int bitErrors(byte[] packet, int number) {
        return PacketDamage.distance(packet, sent, number * DATA_BYTES);
    }

    Tally end() {
        Tally tally = new Tally();
        countBlocks(tally);
        for (int group = firstCounted; group < packets; group += PACKETS_PER_GROUP) {
            int packetErrors = 0;
            int bitErrors = 0;
            for (int number = group; number < group + PACKETS_PER_GROUP; number++) {
                packetErrors += outerErrors[number] > 0 || flagged[number] ? 1 : 0;
                bitErrors += outerErrors[number];
                tally.count(PACKETS_MISSING, arrived[number] ? 0 : 1);
            }
            tally.rate(Measure.PER).add(PACKETS_PER_GROUP, packetErrors);
            tally.rate(Measure.RS_BER).add(PACKETS_PER_GROUP * DATA_BYTES * Byte.SIZE, bitErrors);
        }
        return tally;
    }

    /** Undoes any Forney deinterleaver, to gather each inner block's bytes again. Parity bytes are never seen. */
    private void countBlocks(Tally tally) {
        byte[] block = new byte[blockBytes];
        int firstBlock = (leadInPackets + firstCounted) * packetBytes / blockBytes;
        int end = (leadInPackets + packets + PACKETS_PER_GROUP) * packetBytes;
        for (int start = firstBlock * blockBytes; start < end; start += blockBytes) {
            int seen = 0;
            for (int position = start; position < start + blockBytes; position++) {
                int n = position % packetBytes + Math.max(0, DATA_BYTES - packetBytes); // Sync bytes may be left out.
                int number = position / packetBytes - n % branches - leadInPackets;
                if (n > 0 && n < DATA_BYTES && number >= firstCounted && number < packets) {
                    block[seen++] = innerErrors[number * DATA_BYTES + n];
                }
            }
            if (seen > 0) {
                ErrorPatterns.addBlock(block, 0, seen, tally);
            }
        }
    }
}
