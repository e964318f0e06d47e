package org.nucast.modem.internal.packet;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;
import org.nucast.constellation.Constellation;
import org.nucast.modem.DecoderSettings;
import org.nucast.modem.FftSize;
import org.nucast.modem.Guard;
import org.nucast.modem.Link;
import org.nucast.modem.LockStage;
import org.nucast.modem.internal.mode.PayloadDecoder;
import org.nucast.modem.internal.ofdm.Frame;
import org.nucast.modem.internal.pipeline.DecoderPool;
import org.nucast.modem.internal.pipeline.Tally;
import org.nucast.modem.internal.signalling.Scheme;
import org.nucast.modem.internal.signalling.Signalling;

/** Decodes the frames of turbo and DVB-T mode to a transport stream. */
final class PacketDecoder implements PayloadDecoder {
    /** Frames kept while their constellation's table is incomplete; the longest table takes seven. */
    private static final int MAX_HELD = 12;

    // The frames on which the BER before the decoder is measured.
    private static final int SAMPLED_AT_FIRST = 16;
    private static final int SAMPLED_EVERY = 5;

    private final DecoderPool pool;
    private final DecoderSettings settings;
    private final Tally tally;
    private final OuterDecoder outer;
    private final TableCollector tables = new TableCollector();
    private final Deque<Held> held = new ArrayDeque<>();
    private final Queue<FrameJob> spareJobs = new ConcurrentLinkedQueue<>();

    private @Nullable Key key;
    private @Nullable Link link;
    private long frames;
    private int cellId;
    private boolean dropped;

    /** A DVB-T frame that waits for the first cells of the next, which its last bits depend on. */
    private @Nullable FrameJob unfinished;

    /** All that a link is built from. */
    private record Key(Scheme scheme, FftSize fft, Guard guard, int tableId, int cellId) {}

    private record Held(Frame frame, Signalling signalling, int tableId) {}

    PacketDecoder(Context context) {
        pool = context.pool();
        settings = context.settings();
        tally = context.tally();
        outer = new OuterDecoder(context.output(), context.listener(), tally);
    }

    @Override
    public void accept(Frame frame, Signalling signalling) throws IOException {
        Scheme scheme = signalling.scheme();
        int tableId = TableCollector.UNKNOWN;
        if (scheme.table() != null) {
            tableId = tables.collect(frame.cells, scheme.table());
            if (tableId == TableCollector.UNKNOWN && key != null && key.scheme.equals(scheme)) {
                tableId = key.tableId;
            }
        }
        held.add(new Held(frame, signalling, tableId));
        while (!held.isEmpty()) {
            Held oldest = held.getFirst();
            Link known = linkOf(oldest, oldest.tableId == TableCollector.UNKNOWN ? tableId : oldest.tableId);
            boolean mayStillCome = scheme.table() != null
                    && (oldest.tableId == tableId
                            || oldest.tableId == TableCollector.UNKNOWN
                            || tableId == TableCollector.UNKNOWN);
            if (known == null && mayStillCome && held.size() <= MAX_HELD) {
                synchronized (tally) {
                    tally.obstacle = "the table of its custom constellation has not arrived whole";
                }
                return;
            }
            held.removeFirst();
            if (known == null) {
                pool.recycle(oldest.frame);
            } else {
                oldest.frame.follows &= !dropped;
                start(oldest.frame, oldest.signalling, known);
            }
            dropped = known == null;
        }
    }

    /** The same instance as long as nothing changes; null while a table is missing. */
    private @Nullable Link linkOf(Held next, int tableId) {
        Signalling signalling = next.signalling;
        Scheme scheme = signalling.scheme();
        int shift = Signalling.cellIdShift(signalling.frameNumber());
        int otherByte = key != null && key.scheme.mode() == scheme.mode() ? cellId & ~(0xFF << shift) : 0;
        cellId = otherByte | signalling.cellIdByte() << shift;
        Key wanted = new Key(
                scheme,
                next.frame.fft,
                next.frame.guard,
                scheme.table() != null ? tableId : TableCollector.UNKNOWN,
                cellId);
        if (!wanted.equals(key)) {
            Link.Builder builder = scheme.builder(wanted.fft, wanted.guard).cellId(cellId);
            if (scheme.table() != null) {
                Constellation table = tables.get(tableId);
                if (table == null) {
                    return null;
                }
                builder.constellation(table);
            }
            key = wanted;
            link = builder.build();
        }
        return link;
    }

    private void start(Frame frame, Signalling signalling, Link frameLink) throws IOException {
        synchronized (tally) {
            tally.link = frameLink;
            if (tally.stage == LockStage.FRAME) {
                tally.reach(LockStage.PARAMETERS);
            }
        }
        FrameJob job = spareJobs.poll();
        if (job == null || !job.serves(frameLink)) {
            job = new FrameJob(frameLink, settings);
        }
        job.assign(frame, signalling, frames < SAMPLED_AT_FIRST || frames % SAMPLED_EVERY == 0);
        frames++;
        if (unfinished != null && frame.follows) {
            unfinished.joinTo(job);
        }
        drain();
        unfinished = job;
        if (!job.runsOn() || frame.endSymbol < Link.SYMBOLS_PER_FRAME) {
            drain();
        }
    }

    @Override
    public void drain() throws IOException {
        FrameJob job = unfinished;
        unfinished = null;
        if (job != null) {
            pool.submit(job.frame(), () -> {
                job.decode();
                return () -> {
                    job.deliver(outer, tally);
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
