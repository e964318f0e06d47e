package org.nucast.modem.internal.packet;

import java.io.IOException;
import java.io.InputStream;
import org.nucast.constellation.Cells;
import org.nucast.dsp.InvalidInputException;
import org.nucast.modem.DecoderSettings;
import org.nucast.modem.Link;
import org.nucast.modem.Priority;

/**
 * The second stream of a hierarchical transmission, which is read as fast as the first fills cells. Of a point's two
 * coordinates, the high-priority stream gives the signs and the low-priority one the magnitudes.
 */
final class OtherStream {
    private final InputStream packets;
    private final boolean givesSigns;
    private final InnerCode code;
    private final BlockSource source = new OuterEncoder();
    private final byte[] packet = new byte[PacketOutput.PACKET_BYTES];
    private final byte[] block;
    private final Cells cells;
    private final int bytesPerFrame;
    private int lastByte;
    /** How much of the stream must be sent for the last packet to arrive, once that is known. */
    private long enough = Long.MAX_VALUE;

    OtherStream(Link link, InputStream packets) {
        this.packets = packets;
        givesSigns = link.hierarchy().orElseThrow().stream() == Priority.HP;
        code = InnerCode.of(link, DecoderSettings.DEFAULT);
        block = new byte[code.blockBytes()];
        cells = new Cells(code.blockCells());
        bytesPerFrame = FramePlan.of(link, code).bytes();
    }

    /** Puts its next block into the first stream's, which lies at {@code at}. */
    void addTo(Cells frame, int at) throws IOException {
        while (!source.canFill(block.length)) {
            source.add(nextPacket());
        }
        source.fill(block);
        code.encodeBlock(block, 0, lastByte, cells, 0);
        lastByte = block[block.length - 1];
        join(cells.i(), frame.i(), at);
        join(cells.q(), frame.q(), at);
    }

    boolean isSent() {
        return source.bytesTaken() >= enough;
    }

    /** It is led in and out by null packets as the first stream is. */
    private byte[] nextPacket() throws IOException {
        if (source.bytesAdded() < bytesPerFrame / 2 || enough != Long.MAX_VALUE) {
            return PacketEncoder.NULL_PACKET;
        }
        int read = packets.readNBytes(packet, 0, packet.length);
        if (read == 0) {
            enough = source.bytesAdded() + source.tailBytes(block.length) + bytesPerFrame / 16;
            return PacketEncoder.NULL_PACKET;
        }
        if (read < packet.length || packet[0] != PacketOutput.SYNC) {
            throw new InvalidInputException("the second payload is no transport stream of whole packets");
        }
        return packet;
    }

    private void join(float[] own, float[] frame, int at) {
        for (int n = 0; n < own.length; n++) {
            frame[at + n] = givesSigns ? Math.copySign(frame[at + n], own[n]) : Math.copySign(own[n], frame[at + n]);
        }
    }
}
