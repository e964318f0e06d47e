package org.nucast.modem.internal.packet;

import java.io.IOException;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;
import org.nucast.modem.Link;
import org.nucast.modem.internal.mode.PayloadDecoder;

/** Decodes the frames of turbo and DVB-T mode. */
final class ReedSolomonFrames implements FrameDecoder {
    private final PayloadDecoder.Context context;
    private final PacketOutput output;
    private final OuterDecoder outer;
    private final Queue<FrameJob> spareJobs = new ConcurrentLinkedQueue<>();

    private @Nullable InnerCodes<InnerCode> codes;

    /** A DVB-T frame that waits for the first cells of the next, which its last bits depend on. */
    private @Nullable FrameJob unfinished;

    ReedSolomonFrames(PayloadDecoder.Context context, PacketOutput output) {
        this.context = context;
        this.output = output;
        outer = new OuterDecoder(output);
    }

    @Override
    public void accept(Arrival arrival, Link link, boolean sampled) throws IOException {
        if (codes == null || !codes.link.equals(link)) {
            codes = new InnerCodes<>(link, () -> InnerCode.of(link, context.settings()));
        }
        FrameJob job = spareJobs.poll();
        if (job == null || !job.uses(codes)) {
            job = new FrameJob(codes);
        }
        job.assign(arrival, sampled);
        if (unfinished != null && arrival.frame().follows) {
            unfinished.joinTo(job);
        }
        drain();
        unfinished = job;
        if (!job.runsOn() || arrival.frame().endSymbol < Link.SYMBOLS_PER_FRAME) {
            drain();
        }
    }

    @Override
    public void drain() throws IOException {
        FrameJob job = unfinished;
        unfinished = null;
        if (job != null) {
            context.pool().submit(job.frame(), () -> {
                job.decode();
                return () -> {
                    output.setTentative(job.isTentative());
                    job.deliver(outer, context.tally());
                    spareJobs.add(job);
                };
            });
        }
    }

    @Override
    public void finish() throws IOException {
        outer.finish();
    }
}
