package org.nucast.modem.internal.packet;

import java.io.IOException;
import java.util.Arrays;
import org.nucast.fec.EnergyDispersal;
import org.nucast.fec.ForneyInterleaver;
import org.nucast.fec.ReedSolomon;

/**
 * The Forney deinterleaver, Reed-Solomon and the descrambler. A packet is passed as good only if it decodes and its
 * place in the scrambler's group is certain; after a gap, packets wait for the next inverted sync byte to fix that.
 */
final class OuterDecoder {
    private static final int CODEWORD = ReedSolomon.CODEWORD_BYTES;
    private static final int PACKET = ReedSolomon.DATA_BYTES;
    private static final int GROUP = EnergyDispersal.GROUP_PACKETS;
    private static final byte INVERTED_SYNC = (byte) ~PacketOutput.SYNC;

    /** A jump in the stream, even by whole packets, spoils more in a row than this. */
    private static final int SUSPICIOUS_RUN = 8;

    private final PacketOutput output;
    private final ForneyInterleaver deinterleaver = ForneyInterleaver.deinterleaver();
    private final ReedSolomon reedSolomon = new ReedSolomon();

    private final byte[] assembling = new byte[CODEWORD];
    private int fill;
    private int toSkip;

    private final Waiting[] queue = new Waiting[3 * GROUP];
    private int queued;
    private boolean placeKnown;
    /** The place in the group of the next packet to leave. */
    private int place;

    private int failuresInARow;
    /** How like an inverted one the raw sync bytes have been, by place: a guess for packets that do not decode. */
    private final int[] votes = new int[GROUP];

    private static final class Waiting {
        final byte[] mended = new byte[PACKET];
        final byte[] received = new byte[PACKET];
        boolean decoded;
    }

    OuterDecoder(PacketOutput output) {
        this.output = output;
        Arrays.setAll(queue, n -> new Waiting());
    }

    /**
     * Decodes a stretch of the interleaved stream.
     *
     * @param phase how many bytes into a packet the stretch starts
     * @param follows whether it goes on from the stretch before it
     */
    void decode(byte[] bytes, int from, int to, int phase, boolean follows) throws IOException {
        if (!follows || phase != fill) {
            release(queued);
            placeKnown = false;
            fill = phase;
            toSkip = ForneyInterleaver.DELAY_PACKETS + (phase == 0 ? 0 : 1);
        }
        for (int at = from; at < to; ) {
            int taken = Math.min(to - at, CODEWORD - fill);
            System.arraycopy(bytes, at, assembling, fill, taken);
            at += taken;
            fill += taken;
            if (fill == CODEWORD) {
                fill = 0;
                deinterleaver.process(assembling);
                if (toSkip > 0) {
                    toSkip--;
                } else {
                    decodePacket();
                }
            }
        }
        output.flush();
    }

    void finish() throws IOException {
        release(queued);
        output.flush();
    }

    private void decodePacket() throws IOException {
        Waiting packet = queue[queued++];
        System.arraycopy(assembling, 0, packet.received, 0, PACKET);
        int mended = reedSolomon.decode(assembling);
        System.arraycopy(assembling, 0, packet.mended, 0, PACKET);
        byte sync = assembling[0];
        // All zeros is a codeword too, and is what erased cells decode to.
        packet.decoded = mended != ReedSolomon.UNCORRECTABLE && (sync == PacketOutput.SYNC || sync == INVERTED_SYNC);
        failuresInARow = packet.decoded ? 0 : failuresInARow + 1;
        if (packet.decoded && sync == INVERTED_SYNC) {
            place = Math.floorMod(1 - queued, GROUP);
            placeKnown = true;
        } else if (packet.decoded ? (place + queued - 1) % GROUP == 0 : failuresInARow >= SUSPICIOUS_RUN) {
            placeKnown = false;
        }
        if (placeKnown) {
            Arrays.fill(votes, 0);
        } else if (!packet.decoded) {
            vote(sync);
        }
        if (placeKnown || failuresInARow >= SUSPICIOUS_RUN) {
            release(queued);
        } else if (queued == queue.length) {
            release(1);
        }
    }

    private void vote(byte sync) {
        int own = (place + queued - 1) % GROUP;
        votes[own] += Integer.bitCount((sync ^ PacketOutput.SYNC) & 0xFF) - 4 - votes[own] / 8;
        if (votes[own] > Math.max(votes[0], 0)) {
            place = Math.floorMod(place - own, GROUP);
            Arrays.fill(votes, 0);
        }
    }

    private void release(int count) throws IOException {
        for (int n = 0; n < count; n++) {
            Waiting packet = queue[0];
            System.arraycopy(queue, 1, queue, 0, --queued);
            queue[queued] = packet;
            write(packet, packet.decoded && placeKnown);
            place = (place + 1) % GROUP;
        }
    }

    private void write(Waiting packet, boolean good) throws IOException {
        if (good && !Arrays.equals(packet.mended, packet.received)) {
            for (int n = 0; n < PACKET; n++) {
                output.countMended(Integer.bitCount((packet.mended[n] ^ packet.received[n]) & 0xFF));
            }
        }
        EnergyDispersal.apply(packet.mended, place);
        EnergyDispersal.apply(packet.received, place);
        output.write(packet.mended, packet.received, good);
    }
}
