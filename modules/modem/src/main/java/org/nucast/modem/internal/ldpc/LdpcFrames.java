package org.nucast.modem.internal.ldpc;

import java.io.IOException;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;
import org.nucast.constellation.Cells;
import org.nucast.fec.internal.LdpcCode;
import org.nucast.modem.Link;
import org.nucast.modem.internal.mode.PayloadDecoder;
import org.nucast.modem.internal.ofdm.Frame;
import org.nucast.modem.internal.packet.Arrival;
import org.nucast.modem.internal.packet.FrameDecoder;
import org.nucast.modem.internal.packet.InnerCodes;
import org.nucast.modem.internal.packet.PacketOutput;

/** Decodes the frames of ldpc mode. Blocks run on from frame to frame, so each frame gets the end of the one before. */
final class LdpcFrames implements FrameDecoder {
    private final PayloadDecoder.Context context;
    private final PacketOutput output;
    private final BlockUnpacker unpacker;
    private final Queue<LdpcJob> spareJobs = new ConcurrentLinkedQueue<>();

    /** The first cells of the block that the last frame left unfinished; the longest is one of single bits. */
    private final Cells unfinished = new Cells(LdpcCode.BITS);

    private @Nullable InnerCodes<LdpcCells> codes;

    /** The link of the last frame, if its end was received. */
    private @Nullable Link linkBefore;

    private int phaseBefore;

    LdpcFrames(PayloadDecoder.Context context, PacketOutput output) {
        this.context = context;
        this.output = output;
        unpacker = new BlockUnpacker(output);
    }

    @Override
    public void accept(Arrival arrival, Link link, boolean sampled) throws IOException {
        Frame frame = arrival.frame();
        if (codes == null || !codes.link.equals(link)) {
            codes = new InnerCodes<>(link, () -> new LdpcCells(link, context.settings()));
        }
        LdpcJob spare = spareJobs.poll();
        LdpcJob job = spare != null && spare.uses(codes) ? spare : new LdpcJob(codes);
        int phase = Math.floorMod(arrival.signalling().phase() + frame.framesAfterTps, LdpcMode.CYCLE_FRAMES);
        boolean joins = frame.follows
                && frame.firstSymbol == 0
                && linkBefore != null
                && (phase == 0 || (link.equals(linkBefore) && phase == phaseBefore + 1));
        job.assign(arrival, phase, joins ? unfinished : null, sampled);
        job.keepUnfinished(unfinished);
        linkBefore = frame.endSymbol == Link.SYMBOLS_PER_FRAME ? link : null;
        phaseBefore = phase;
        context.pool().submit(frame, () -> {
            job.decode();
            return () -> {
                output.setTentative(arrival.tentative());
                job.deliver(unpacker, output, context.tally());
                spareJobs.add(job);
            };
        });
    }

    @Override
    public void drain() {
        linkBefore = null;
    }

    @Override
    public void finish() {
        // Every whole packet is out.
    }
}
