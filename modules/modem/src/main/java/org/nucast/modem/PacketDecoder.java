package org.nucast.modem;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;
import org.nucast.constellation.Constellation;
import org.nucast.modem.internal.Frame;

/** Decodes the frames of turbo and DVB-T mode to a transport stream. */
final class PacketDecoder implements PayloadDecoder {
    /** Frames kept while their constellation's table is incomplete; the longest table takes seven. */
    private static final int MAX_HELD = 12;

    // The frames on which the BER before the decoder is measured.
    private static final int SAMPLED_AT_FIRST = 16;
    private static final int SAMPLED_EVERY = 5;

    private final DecoderPool pool;
    private final DecoderSettings settings;
    private final ReceiverStatus status;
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
    private record Key(Signalling.Scheme scheme, FftSize fft, Guard guard, int tableId, int cellId) {}

    private record Held(Frame frame, Signalling signalling, int tableId) {}

    PacketDecoder(DecoderPool pool, DecoderSettings settings, OuterDecoder outer, ReceiverStatus status) {
        this.pool = pool;
        this.settings = settings;
        this.outer = outer;
        this.status = status;
    }

    @Override
    public void accept(Frame frame, Signalling signalling) throws IOException {
        Signalling.Scheme scheme = signalling.scheme();
        int tableId = TableCollector.UNKNOWN;
        if (scheme.hasTable()) {
            tableId = tables.collect(frame.cells, scheme.constellation());
            if (tableId == TableCollector.UNKNOWN && key != null && key.scheme.equals(scheme)) {
                tableId = key.tableId;
            }
        }
        held.add(new Held(frame, signalling, tableId));
        while (!held.isEmpty()) {
            Held oldest = held.getFirst();
            Link known = linkOf(oldest, oldest.tableId == TableCollector.UNKNOWN ? tableId : oldest.tableId);
            boolean mayStillCome = scheme.hasTable()
                    && (oldest.tableId == tableId
                            || oldest.tableId == TableCollector.UNKNOWN
                            || tableId == TableCollector.UNKNOWN);
            if (known == null && mayStillCome && held.size() <= MAX_HELD) {
                synchronized (status) {
                    status.obstacle = "the table of its custom constellation has not arrived whole";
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
        Signalling.Scheme scheme = signalling.scheme();
        int shift = signalling.frameNumber() % 2 == 0 ? 8 : 0;
        cellId = scheme.mode() == Mode.DVBT ? cellId & ~(0xFF << shift) | signalling.cellIdByte() << shift : 0;
        Key wanted = new Key(
                scheme, next.frame.fft, next.frame.guard, scheme.hasTable() ? tableId : TableCollector.UNKNOWN, cellId);
        if (!wanted.equals(key)) {
            Link.Builder builder = scheme.builder(wanted.fft, wanted.guard).cellId(cellId);
            if (scheme.hasTable()) {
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
        synchronized (status) {
            status.link = frameLink;
            if (status.stage == LockStage.FRAME) {
                status.reach(LockStage.PARAMETERS);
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
        if (frameLink.mode() == Mode.TURBO || frame.endSymbol < Link.SYMBOLS_PER_FRAME) {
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
                    job.deliver(outer, status);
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
