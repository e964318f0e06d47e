package org.nucast.modem.internal.packet;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nucast.constellation.Constellation;
import org.nucast.modem.FftSize;
import org.nucast.modem.Guard;
import org.nucast.modem.Link;
import org.nucast.modem.LockStage;
import org.nucast.modem.internal.interleaving.Deinterleaver;
import org.nucast.modem.internal.mode.PayloadDecoder;
import org.nucast.modem.internal.ofdm.Frame;
import org.nucast.modem.internal.pipeline.DecoderPool;
import org.nucast.modem.internal.pipeline.Tally;
import org.nucast.modem.internal.signalling.Scheme;
import org.nucast.modem.internal.signalling.Signalling;

/** Decodes the packet modes: undoes any time interleaving, finds each frame's link, and passes it to its decoder. */
final class PacketDecoder implements PayloadDecoder {
    /** Frames kept while their constellation's table is incomplete; the longest table takes seven. */
    private static final int MAX_HELD = 12;

    // The frames on which the BER before the decoder is measured.
    private static final int SAMPLED_AT_FIRST = 16;
    private static final int SAMPLED_EVERY = 5;

    private final Context context;
    private final DecoderPool pool;
    private final Tally tally;
    private final PacketOutput output;
    private final Map<FrameDecoder.Factory, FrameDecoder> decoders = new LinkedHashMap<>();
    private final TableCollector tables = new TableCollector();
    private final Deque<Held> held = new ArrayDeque<>();

    private @Nullable Key key;
    private @Nullable Link link;
    private long frames;
    private int cellId;
    private boolean dropped;

    private @Nullable Deinterleaver deinterleaver;
    private @Nullable FrameDecoder active;

    /** A frame that claims another depth. A fade can garble a TPS, so the next must agree before the old is given up. */
    private @Nullable Arrival doubted;

    /** All that a link is built from. */
    private record Key(Scheme scheme, FftSize fft, Guard guard, int tableId, int cellId) {
        /** See {@link Scheme#equals} for why this is written out. */
        boolean isSameAs(@Nullable Key other) {
            return other != null
                    && scheme.equals(other.scheme)
                    && fft == other.fft
                    && guard == other.guard
                    && tableId == other.tableId
                    && cellId == other.cellId;
        }
    }

    private record Held(Arrival arrival, int tableId) {}

    PacketDecoder(Context context) {
        this.context = context;
        pool = context.pool();
        tally = context.tally();
        output = new PacketOutput(context.output(), context.listener(), tally);
    }

    @Override
    public void accept(Frame frame, Signalling signalling) throws IOException {
        Arrival odd = doubted;
        doubted = null;
        boolean suits = deinterleaver == null || deinterleaver.suits(frame, signalling);
        if (odd != null && suits && deinterleaver != null && deinterleaver.suits(odd.frame(), signalling)) {
            odd.frame().framesAfterTps = frame.framesAfterTps - (int) (frame.number - odd.frame().number);
            route(odd.frame(), signalling);
        } else if (odd != null) {
            route(odd.frame(), odd.signalling());
        } else if (!suits) {
            doubted = new Arrival(frame, signalling, false);
            return;
        }
        route(frame, signalling);
    }

    private void route(Frame frame, Signalling signalling) throws IOException {
        int depth = signalling.scheme().interleavedFrames();
        if (deinterleaver != null && !deinterleaver.suits(frame, signalling)) {
            deinterleaver.flush();
            deinterleaver = null;
            frame.follows = false;
        }
        if (depth == 0) {
            identify(new Arrival(frame, signalling, false));
            return;
        }
        if (deinterleaver == null) {
            deinterleaver = new Deinterleaver(frame, depth, pool, this::identify);
            synchronized (tally) {
                tally.obstacle = "its time interleaver of " + depth + " frames has not filled yet";
            }
        }
        deinterleaver.accept(frame, signalling);
    }

    /** Holds a frame back until its link is known, which for a custom constellation takes its table. */
    private void identify(Arrival arrival) throws IOException {
        Scheme scheme = arrival.signalling().scheme();
        int tableId = TableCollector.UNKNOWN;
        if (scheme.table() != null) {
            tableId = tables.collect(arrival.frame().cells, scheme.table());
            if (tableId == TableCollector.UNKNOWN && key != null && key.scheme.equals(scheme)) {
                tableId = key.tableId;
            }
        }
        held.add(new Held(arrival, tableId));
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
                pool.recycle(oldest.arrival.frame());
            } else {
                oldest.arrival.frame().follows &= !dropped;
                start(oldest.arrival, known);
            }
            dropped = known == null;
        }
    }

    /** The same instance as long as nothing changes; null while a table is missing. */
    private @Nullable Link linkOf(Held next, int tableId) {
        Signalling signalling = next.arrival.signalling();
        Scheme scheme = signalling.scheme();
        int shift = Signalling.cellIdShift(signalling.frameNumber());
        int otherByte = key != null && key.scheme.mode() == scheme.mode() ? cellId & ~(0xFF << shift) : 0;
        cellId = otherByte | signalling.cellIdByte() << shift;
        Key wanted = new Key(
                scheme,
                next.arrival.frame().fft,
                next.arrival.frame().guard,
                scheme.table() != null ? tableId : TableCollector.UNKNOWN,
                cellId);
        if (!wanted.isSameAs(key)) {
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

    private void start(Arrival arrival, Link frameLink) throws IOException {
        synchronized (tally) {
            tally.link = frameLink;
            if (tally.stage == LockStage.FRAME) {
                tally.reach(LockStage.PARAMETERS);
            }
        }
        FrameDecoder decoder = decoders.computeIfAbsent(
                PacketMode.of(frameLink.mode()).frameDecoders(), factory -> factory.create(context, output));
        if (active != null && !active.equals(decoder)) {
            active.drain();
            arrival.frame().follows = false;
        }
        active = decoder;
        decoder.accept(arrival, frameLink, frames < SAMPLED_AT_FIRST || frames % SAMPLED_EVERY == 0);
        frames += arrival.tentative() ? 0 : 1;
    }

    /** An interleaved signal is meant to outlast a loss of lock, so its frames still follow each other. */
    @Override
    public void drain() throws IOException {
        if (active != null && deinterleaver == null) {
            active.drain();
        }
    }

    @Override
    public void finish() throws IOException {
        if (doubted != null) {
            route(doubted.frame(), doubted.signalling());
        }
        if (deinterleaver != null) {
            deinterleaver.flush();
        }
        drain();
        pool.awaitAllBut(0);
        for (FrameDecoder decoder : decoders.values()) {
            decoder.finish();
        }
    }
}
