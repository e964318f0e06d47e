package org.nucast.modem;

import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.nucast.constellation.Cells;
import org.nucast.fec.ReedSolomon;
import org.nucast.modem.internal.Frame;

/** The inner decoding of one frame of a packet mode, with the decoder and buffers that it takes. Used again and again. */
final class FrameJob {
    /** Cells of a frame on which the BER before the decoder is measured. */
    private static final int SAMPLED_CELLS = 1500;

    private static final int MARGIN = ConvolutionalCells.MARGIN;

    private final Link link;
    private final CellCode code;
    private final FramePlan plan;
    private final byte[] bytes;
    private final Cells before = new Cells(MARGIN);
    private final Cells after = new Cells(MARGIN);

    private @Nullable Frame frame;
    private int packetPhase;
    private int firstByte;
    private int endByte;
    private int blocks;
    private int halfIterations;
    private int wantedBits;
    private int sampledBits;
    private int sampledErrors;

    FrameJob(Link link, DecoderSettings settings) {
        this.link = link;
        code = CellCode.of(link, settings);
        plan = FramePlan.of(link, code);
        bytes = new byte[plan.bytes()];
    }

    boolean serves(Link other) {
        return link.equals(other);
    }

    Frame frame() {
        return Objects.requireNonNull(frame);
    }

    /** @param sampled whether to measure the BER before the decoder on this frame */
    void assign(Frame next, Signalling signalling, boolean sampled) {
        wantedBits = sampled ? SAMPLED_CELLS * link.constellation().bitsPerCell() : 0;
        frame = next;
        packetPhase = signalling.packetPhase(next.framesAfterTps, plan.bytes());
        Arrays.fill(before.weight(), 0);
        Arrays.fill(after.weight(), 0);
    }

    /** Lets this frame and the next see each other's edge, since a convolutional code runs on between them. */
    void joinTo(FrameJob next) {
        next.frame().cells.copyTo(0, after, 0, MARGIN);
        frame().cells.copyTo(frame().cells.capacity() - MARGIN, next.before, 0, MARGIN);
    }

    void decode() {
        Cells cells = frame().cells;
        int firstBlock = Math.min(Math.ceilDiv(frame().firstCell(), plan.blockCells()), plan.blocks());
        int endBlock = Math.clamp(frame().endCell() / plan.blockCells(), firstBlock, plan.blocks());
        blocks = endBlock - firstBlock;
        firstByte = firstBlock * plan.blockBytes();
        endByte = endBlock * plan.blockBytes();
        switch (code) {
            case TurboCells turbo -> halfIterations = turbo.decode(cells, firstBlock, endBlock, bytes);
            case ConvolutionalCells convolutional -> convolutional.decode(before, cells, after, plan.blocks(), bytes);
        }
        sampledBits = 0;
        sampledErrors = 0;
        for (int block = firstBlock + 1; block < endBlock && sampledBits < wantedBits; block++) {
            sampledErrors += code.channelBitErrors(cells, block, bytes, bytes[block * plan.blockBytes() - 1]);
            sampledBits += plan.blockCells() * link.constellation().bitsPerCell();
        }
    }

    void deliver(OuterDecoder outer, ReceiverStatus status) throws IOException {
        synchronized (status) {
            status.innerBlocks += blocks;
            status.iterations += halfIterations / 2.0;
            status.channelBits += sampledBits;
            status.channelBitErrors += sampledErrors;
        }
        outer.decode(
                bytes, firstByte, endByte, (packetPhase + firstByte) % ReedSolomon.CODEWORD_BYTES, frame().follows);
    }
}
