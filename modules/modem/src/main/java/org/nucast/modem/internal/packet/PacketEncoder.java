package org.nucast.modem.internal.packet;

import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.InvalidInputException;
import org.nucast.fec.ForneyInterleaver;
import org.nucast.fec.ReedSolomon;
import org.nucast.modem.DecoderSettings;
import org.nucast.modem.Link;
import org.nucast.modem.internal.mode.Modes;
import org.nucast.modem.internal.mode.PayloadEncoder;
import org.nucast.modem.internal.ofdm.Modulator;
import org.nucast.modem.internal.signalling.TableKind;
import org.nucast.modem.internal.turbo.BitPlacement;

/** Turns a transport stream into frames, in turbo and DVB-T mode. Symbols leave as soon as they are full. */
final class PacketEncoder implements PayloadEncoder {
    private static final int CODEWORD = ReedSolomon.CODEWORD_BYTES;

    private final Modulator modulator;
    private final OuterEncoder outer = new OuterEncoder();
    private final byte[] packet = new byte[OuterEncoder.PACKET_BYTES];
    private int packetFill;

    private Setup setup;
    private @Nullable Setup next;
    private long frames;
    private long framesOfSetup;
    private int blocksDone;

    /** Interleaved bytes that wait for their block to fill. */
    private byte[] waiting = new byte[CODEWORD];

    private int waitingFill;
    private int lastByte;
    private long bytesSent;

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

    PacketEncoder(Link link, Modulator modulator) {
        this.modulator = modulator;
        setup = Setup.of(link);
    }

    static double payloadBytesPerFrame(Link link) {
        return (double) Setup.of(link).plan.bytes() * OuterEncoder.PACKET_BYTES / CODEWORD;
    }

    @Override
    public void announceLength(long bytes) {
        // A transport stream has no length.
    }

    @Override
    public void write(byte[] payload, int offset, int length) throws IOException {
        for (int done = 0; done < length; ) {
            if (packetFill == 0 && payload[offset + done] != OuterEncoder.SYNC) {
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
                append(outer.encode(packet));
            }
        }
    }

    /** Half a frame of null packets lets a receiver's gain and filters settle before the first real one. */
    private void leadIn() throws IOException {
        if (frames == 0) {
            while (bytesSent < setup.plan.bytes() / 2) {
                append(outer.encodeNull());
            }
        }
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
        // The last packet must clear the interleaver, and be followed by a few symbols in case the very end is cut.
        long enough =
                bytesSent + waitingFill + (long) ForneyInterleaver.DELAY_PACKETS * CODEWORD + setup.plan.bytes() / 16;
        while (bytesSent < enough || blocksDone != 0 || framesOfSetup < setup.leastFrames()) {
            if (waitingFill < setup.plan.blockBytes()) {
                hold(outer.encodeNull());
            } else {
                sendBlock();
            }
        }
        if (packetFill != 0) {
            throw new InvalidInputException(
                    "the payload ends " + packetFill + " bytes into a packet, which was not sent");
        }
    }

    private void append(byte[] codeword) throws IOException {
        hold(codeword);
        while (waitingFill >= upcoming().plan.blockBytes()) {
            sendBlock();
        }
    }

    private void hold(byte[] codeword) {
        if (waitingFill + CODEWORD > waiting.length) {
            waiting = Arrays.copyOf(waiting, 2 * waiting.length);
        }
        System.arraycopy(codeword, 0, waiting, waitingFill, CODEWORD);
        waitingFill += CODEWORD;
    }

    /** The setup of the next block. A table is sent whole before anything changes, or its frames would be lost. */
    private Setup upcoming() {
        boolean mayChange = blocksDone == 0 && (frames == 0 || framesOfSetup >= setup.leastFrames());
        return mayChange && next != null ? next : setup;
    }

    private void sendBlock() throws IOException {
        if (blocksDone == 0) {
            startFrame();
        }
        FramePlan plan = setup.plan;
        setup.code.encodeBlock(waiting, 0, lastByte, modulator.cells(), blocksDone * plan.blockCells());
        lastByte = waiting[plan.blockBytes() - 1];
        waitingFill -= plan.blockBytes();
        System.arraycopy(waiting, plan.blockBytes(), waiting, 0, waitingFill);
        bytesSent += plan.blockBytes();
        blocksDone++;
        if (blocksDone == plan.blocks()) {
            endFrame();
        } else {
            modulator.send(blocksDone * plan.blockCells());
        }
    }

    private void startFrame() {
        if (next != null && upcoming().equals(next)) {
            setup = next;
            next = null;
            framesOfSetup = 0;
        }
        Link link = setup.link;
        modulator.startFrame(Modes.of(link).signal(link, frames, (int) (bytesSent % CODEWORD)));
        frames++;
    }

    private void endFrame() throws IOException {
        modulator.pad(blocksDone * setup.plan.blockCells());
        if (setup.tableBlocks != null) {
            setup.tableBlocks.write(setup.table, framesOfSetup, modulator.cells());
        }
        modulator.send(modulator.cells().capacity());
        framesOfSetup++;
        blocksDone = 0;
    }
}
