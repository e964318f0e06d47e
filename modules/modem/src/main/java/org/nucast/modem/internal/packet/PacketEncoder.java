package org.nucast.modem.internal.packet;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.nucast.constellation.Cells;
import org.nucast.dsp.InvalidInputException;
import org.nucast.modem.DecoderSettings;
import org.nucast.modem.Link;
import org.nucast.modem.internal.mode.Modes;
import org.nucast.modem.internal.mode.PayloadEncoder;
import org.nucast.modem.internal.ofdm.Modulator;
import org.nucast.modem.internal.signalling.TableKind;
import org.nucast.modem.internal.turbo.BitPlacement;

/** Turns a transport stream into frames, in the packet modes. Symbols leave as soon as they are full. */
final class PacketEncoder implements PayloadEncoder {
    static final byte[] NULL_PACKET = nullPacket();

    private final FrameWriter writer;
    private final BlockSource source;
    private final @Nullable OtherStream other;
    private final byte[] packet = new byte[PacketOutput.PACKET_BYTES];
    private int packetFill;
    private Setup setup;
    private @Nullable Setup next;
    private long frames;

    /** Frames that the setup has finished. */
    private long framesOfSetup;

    /** Cells in the frame that has begun; 0 between frames. */
    private int filled;

    private byte[] block = {};
    private int lastByte;

    /** Room for a block that lies in two frames. */
    private Cells split = new Cells(0);

    /** @param table empty for a constellation of the catalogue */
    private record Setup(
            Link link,
            InnerCode code,
            FramePlan plan,
            byte[] table,
            @Nullable TableBlocks tableBlocks) {
        static Setup of(Link link) {
            if (link.usesCatalogue()) {
                InnerCode code = InnerCode.of(link, DecoderSettings.DEFAULT);
                return new Setup(link, code, FramePlan.of(link, code), new byte[0], null);
            }
            // The points go out as the table rounds them, so that both ends use the very same ones.
            byte[] table = ConstellationTable.encode(link.constellation(), BitPlacement.labelOrder(link));
            InnerCode code = InnerCode.of(
                    link.toBuilder()
                            .constellation(ConstellationTable.decode(table))
                            .build(),
                    DecoderSettings.DEFAULT);
            return new Setup(link, code, FramePlan.of(link, code), table, new TableBlocks(TableKind.of(link)));
        }

        int leastFrames() {
            return tableBlocks == null ? 0 : tableBlocks.framesFor(table);
        }
    }

    /** @param second the packets of a hierarchical link's other stream */
    PacketEncoder(Link link, Modulator modulator, InputStream second) {
        other = link.hierarchy().isPresent() ? new OtherStream(link.otherStream(), second) : null;
        setup = Setup.of(link);
        writer = new FrameWriter(link, modulator);
        source = PacketMode.of(link.mode()).newBlockSource();
    }

    private static byte[] nullPacket() {
        byte[] packet = new byte[PacketOutput.PACKET_BYTES];
        Arrays.fill(packet, (byte) 0xFF);
        packet[0] = PacketOutput.SYNC;
        packet[1] = 0x1F;
        packet[3] = 0x10;
        return packet;
    }

    static double payloadBytesPerFrame(Link link) {
        FramePlan plan = Setup.of(link).plan;
        BlockSource source = PacketMode.of(link.mode()).newBlockSource();
        return source.payloadBytes(plan.blocks() * source.streamBytes(plan.blockBytes())) / plan.cycleFrames();
    }

    @Override
    public void announceLength(long bytes) {
        // A transport stream has no length.
    }

    @Override
    public void write(byte[] payload, int offset, int length) throws IOException {
        for (int done = 0; done < length; ) {
            if (packetFill == 0 && payload[offset + done] != PacketOutput.SYNC) {
                throw new InvalidInputException(
                        "the payload is no transport stream: a packet does not start with 0x47");
            }
            int taken = Math.min(length - done, packet.length - packetFill);
            System.arraycopy(payload, offset + done, packet, packetFill, taken);
            done += taken;
            packetFill += taken;
            if (packetFill == packet.length) {
                packetFill = 0;
                leadIn();
                append(packet);
            }
        }
    }

    /** Half a frame of null packets lets a receiver's gain and filters settle before the first real one. */
    private void leadIn() throws IOException {
        if (frames == 0) {
            while (source.bytesTaken() < streamBytesPerFrame() / 2) {
                append(NULL_PACKET);
            }
        }
    }

    private int streamBytesPerFrame() {
        return setup.plan.blocks() * source.streamBytes(setup.plan.blockBytes()) / setup.plan.cycleFrames();
    }

    @Override
    public void change(Link link) {
        next = Setup.of(link);
    }

    @Override
    public Link link() {
        return setup.link;
    }

    @Override
    public long frames() {
        return frames;
    }

    @Override
    public void finish() throws IOException {
        leadIn();
        next = null;
        // The last packet must clear the outer code, and be followed by a few symbols in case the very end is cut.
        long enough = source.bytesAdded() + source.tailBytes(setup.plan.blockBytes()) + streamBytesPerFrame() / 16;
        while (source.bytesTaken() < enough || (other != null && !other.isSent()) || !mayChange()) {
            sendNulls();
        }
        long framesToEmpty = frames + setup.link.interleavedFrames();
        while (frames < framesToEmpty || !mayChange()) {
            sendNulls();
        }
        endFrame();
        if (packetFill != 0) {
            throw new InvalidInputException(
                    "the payload ends " + packetFill + " bytes into a packet, which was not sent");
        }
    }

    private void append(byte[] whole) throws IOException {
        source.add(whole);
        while (source.canFill(upcoming().plan.blockBytes())) {
            sendBlock();
        }
    }

    /** Sends a block, with null packets after whatever was waiting. */
    private void sendNulls() throws IOException {
        while (!source.canFill(setup.plan.blockBytes())) {
            source.add(NULL_PACKET);
        }
        sendBlock();
    }

    /** Whether the frame has room for no more whole blocks. */
    private boolean isFull() {
        return filled + setup.plan.blockCells() > setup.plan.frameCells();
    }

    /** Whether the setup can end here. A table is sent whole before that, or its frames would be lost. */
    private boolean mayChange() {
        return filled == 0
                ? frames == 0 || framesOfSetup >= setup.leastFrames()
                : isFull() && framesOfSetup + 1 >= setup.leastFrames();
    }

    /** The setup of the next block. */
    private Setup upcoming() {
        return next != null && mayChange() ? next : setup;
    }

    private void sendBlock() throws IOException {
        if (next != null && mayChange()) {
            endFrame();
            setup = next;
            next = null;
            framesOfSetup = 0;
        }
        if (filled == 0) {
            startFrame();
        }
        FramePlan plan = setup.plan;
        if (block.length != plan.blockBytes()) {
            block = new byte[plan.blockBytes()];
        }
        source.fill(block);
        if (isFull()) {
            splitBlock();
        } else {
            setup.code.encodeBlock(block, 0, lastByte, writer.cells(), filled);
            if (other != null) {
                other.addTo(writer.cells(), filled);
            }
            filled += plan.blockCells();
        }
        lastByte = block[block.length - 1];
        if (filled == plan.frameCells() || (isFull() && frameInCycle() == plan.cycleFrames() - 1)) {
            endFrame();
        } else {
            writer.send(filled);
        }
    }

    /** Ends the frame with the start of the block, and begins the next with the rest. */
    private void splitBlock() throws IOException {
        FramePlan plan = setup.plan;
        if (split.capacity() < plan.blockCells()) {
            split = new Cells(plan.blockCells());
        }
        setup.code.encodeBlock(block, 0, lastByte, split, 0);
        int first = plan.frameCells() - filled;
        split.copyTo(0, writer.cells(), filled, first);
        filled += first;
        endFrame();
        startFrame();
        filled = plan.blockCells() - first;
        split.copyTo(first, writer.cells(), 0, filled);
    }

    private int frameInCycle() {
        return (int) (framesOfSetup % setup.plan.cycleFrames());
    }

    private void startFrame() {
        writer.start(Modes.of(setup.link).signal(setup.link, frames, source.phase(frameInCycle())));
        frames++;
    }

    /** Ends the frame that has begun, if one has. */
    private void endFrame() throws IOException {
        if (filled > 0) {
            writer.pad(filled);
            if (setup.tableBlocks != null) {
                setup.tableBlocks.write(setup.table, framesOfSetup, writer.cells());
            }
            writer.send(writer.cells().capacity());
            framesOfSetup++;
            filled = 0;
        }
    }
}
