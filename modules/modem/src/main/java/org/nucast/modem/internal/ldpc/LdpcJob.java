package org.nucast.modem.internal.ldpc;

import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.nucast.constellation.Cells;
import org.nucast.fec.internal.BchCode;
import org.nucast.modem.internal.ofdm.Frame;
import org.nucast.modem.internal.packet.Arrival;
import org.nucast.modem.internal.packet.FramePlan;
import org.nucast.modem.internal.packet.InnerCodes;
import org.nucast.modem.internal.packet.PacketOutput;
import org.nucast.modem.internal.pipeline.Tally;

/** The decoding of the blocks that end in one frame, with the buffers that it takes. Used again and again. */
final class LdpcJob {
    private final InnerCodes<LdpcCells> codes;
    private final FramePlan plan;

    /** A block that lies in two frames, or one whose errors are counted. */
    private final Cells joined;

    private final byte[][] bytes;

    /** For each block, the bits that the BCH code mended. */
    private final int[] mended;

    private @Nullable Arrival arrival;
    private boolean joins;
    private boolean sampled;

    /** The cell of the frame at which the first block to decode starts, or is negative if that is in the frame before. */
    private int start;

    private int blocks;
    private int iterations;
    private long channelErrors;

    LdpcJob(InnerCodes<LdpcCells> codes) {
        this.codes = codes;
        plan = codes.plan;
        joined = new Cells(plan.blockCells());
        mended = new int[Math.ceilDiv(plan.frameCells(), plan.blockCells())];
        bytes = new byte[mended.length][plan.blockBytes()];
    }

    boolean uses(InnerCodes<LdpcCells> other) {
        return codes.equals(other);
    }

    private Frame frame() {
        return Objects.requireNonNull(arrival).frame();
    }

    /**
     * @param phase the frame's place in its cycle
     * @param unfinished what the frame before kept of its last block, or null if this one does not go on from it
     * @param measure whether to measure the BER before the decoder on this frame
     */
    void assign(Arrival next, int phase, @Nullable Cells unfinished, boolean measure) {
        arrival = next;
        sampled = measure;
        joins = unfinished != null;
        start = -plan.cellsBefore(phase);
        if (unfinished != null) {
            unfinished.copyTo(0, joined, 0, -start);
        } else {
            start += Math.ceilDiv(frame().firstCell() - start, plan.blockCells()) * plan.blockCells();
        }
        blocks = Math.max(0, (Math.min(frame().endCell(), plan.frameCells()) - start) / plan.blockCells());
    }

    /** Copies out the cells after the frame's last whole block. */
    void keepUnfinished(Cells unfinished) {
        int count = Math.floorMod(plan.frameCells() - start, plan.blockCells());
        frame().cells.copyTo(plan.frameCells() - count, unfinished, 0, count);
    }

    void decode() {
        codes.lend(this::decode);
    }

    private void decode(LdpcCells code) {
        iterations = 0;
        for (int block = 0; block < blocks; block++) {
            int at = start + block * plan.blockCells();
            if (at < 0) {
                frame().cells.copyTo(0, joined, -at, plan.blockCells() + at);
            }
            mended[block] = code.decodeBlock(at < 0 ? joined : frame().cells, Math.max(at, 0), bytes[block], 0);
            iterations += code.iterations();
        }
        int last = blocks - 1;
        sampled &= last > 0 && mended[last] != BchCode.UNCORRECTABLE;
        if (sampled) {
            frame().cells.copyTo(start + last * plan.blockCells(), joined, 0, plan.blockCells());
            channelErrors = code.channelBitErrors(joined, 1, bytes[last]);
        }
    }

    void deliver(BlockUnpacker unpacker, PacketOutput output, Tally tally) throws IOException {
        if (!Objects.requireNonNull(arrival).tentative()) {
            synchronized (tally) {
                tally.innerBlocks += blocks;
                tally.iterations += iterations;
                tally.channelBits += sampled
                        ? (long) plan.blockCells() * codes.link.constellation().bitsPerCell()
                        : 0;
                tally.channelBitErrors += sampled ? channelErrors : 0;
            }
        }
        if (!joins) {
            unpacker.interrupt();
        }
        for (int block = 0; block < blocks; block++) {
            output.countMended(Math.max(0, mended[block]));
            unpacker.accept(bytes[block], 0, plan.blockBytes(), mended[block] != BchCode.UNCORRECTABLE);
        }
        output.flush();
    }
}
