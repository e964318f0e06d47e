package org.nucast.modem.internal.packet;

import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.nucast.constellation.Cells;
import org.nucast.fec.ReedSolomon;
import org.nucast.modem.internal.ofdm.Frame;
import org.nucast.modem.internal.pipeline.Tally;

/** The inner decoding of one frame under Reed-Solomon, with the buffers that it takes. Used again and again. */
final class FrameJob {
    /** Cells of a frame on which the BER before the decoder is measured. */
    private static final int SAMPLED_CELLS = 1500;

    private final InnerCodes<InnerCode> codes;
    private final FramePlan plan;
    private final byte[] bytes;
    private final Cells before;
    private final Cells after;

    private @Nullable Arrival arrival;
    private int packetPhase;
    private int firstByte;
    private int endByte;
    private int blocks;
    private double iterations;
    private boolean sampled;
    private int sampledBits;
    private int sampledErrors;

    FrameJob(InnerCodes<InnerCode> codes) {
        this.codes = codes;
        plan = codes.plan;
        bytes = new byte[plan.bytes()];
        before = new Cells(codes.marginCells);
        after = new Cells(codes.marginCells);
    }

    boolean uses(InnerCodes<InnerCode> other) {
        return codes.equals(other);
    }

    /** Whether decoding needs the first cells of the next frame. */
    boolean runsOn() {
        return codes.marginCells > 0;
    }

    Frame frame() {
        return Objects.requireNonNull(arrival).frame();
    }

    boolean isTentative() {
        return Objects.requireNonNull(arrival).tentative();
    }

    /** @param sampled whether to measure the BER before the decoder on this frame */
    void assign(Arrival next, boolean sampled) {
        this.sampled = sampled;
        arrival = next;
        packetPhase = next.signalling().packetPhase(frame().framesAfterTps, plan.bytes());
        Arrays.fill(before.weight(), 0);
        Arrays.fill(after.weight(), 0);
    }

    /** Lets this frame and the next see each other's edge, since a convolutional code runs on between them. */
    void joinTo(FrameJob next) {
        int margin = next.before.capacity();
        next.frame().cells.copyTo(0, after, 0, after.capacity());
        frame().cells.copyTo(frame().cells.capacity() - margin, next.before, 0, margin);
    }

    void decode() {
        codes.lend(this::decode);
    }

    private void decode(InnerCode code) {
        int firstBlock = Math.min(Math.ceilDiv(frame().firstCell(), plan.blockCells()), plan.blocks());
        int endBlock = Math.clamp(frame().endCell() / plan.blockCells(), firstBlock, plan.blocks());
        blocks = endBlock - firstBlock;
        firstByte = firstBlock * plan.blockBytes();
        endByte = endBlock * plan.blockBytes();
        iterations = code.decode(before, frame().cells, after, firstBlock, endBlock, bytes);
        sampleErrors(code, firstBlock + 1, endBlock);
    }

    private void sampleErrors(InnerCode code, int firstBlock, int endBlock) {
        int wantedBits = sampled ? SAMPLED_CELLS * code.ownBits().count() : 0;
        sampledBits = 0;
        sampledErrors = 0;
        for (int block = firstBlock; block < endBlock && sampledBits < wantedBits; block++) {
            sampledErrors += code.channelBitErrors(frame().cells, block, bytes, bytes[block * plan.blockBytes() - 1]);
            sampledBits += plan.blockCells() * code.ownBits().count();
        }
    }

    void deliver(OuterDecoder outer, Tally tally) throws IOException {
        if (!isTentative()) {
            synchronized (tally) {
                tally.innerBlocks += blocks;
                tally.iterations += iterations;
                tally.channelBits += sampledBits;
                tally.channelBitErrors += sampledErrors;
            }
        }
        outer.decode(
                bytes, firstByte, endByte, (packetPhase + firstByte) % ReedSolomon.CODEWORD_BYTES, frame().follows);
    }
}
