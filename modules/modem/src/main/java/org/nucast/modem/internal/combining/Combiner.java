package org.nucast.modem.internal.combining;

import java.io.IOException;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.SampleSink;
import org.nucast.modem.LockStage;
import org.nucast.modem.internal.frontend.FrameSink;
import org.nucast.modem.internal.pipeline.DecoderPool;
import org.nucast.modem.internal.pipeline.Tally;

/**
 * Joins the frames of two antennas. Each has a front end of its own, so they may differ in level, noise, delay,
 * interference, frequency and clock, and either can lock without the other. A frame waits for its partner only as long as
 * that can still come; all waiting is counted in samples, so results do not depend on the time that anything takes.
 *
 * <p>Until the cells have shown which frames belong together, only one antenna, the lead, is handed on.
 */
public final class Combiner {
    /** Frames by which a front end can be behind its samples: while it searches, and while it looks for a first TPS word. */
    private static final int SEARCHING_FRAMES = 3;

    private static final int LOCKING_FRAMES = 9;

    /** An input has stalled once the other has gone ahead alone for this share of their reach. */
    private static final double STALLED = 0.25;

    private static final int LEAST_STALL = 1 << 18;

    /** So many frames in a row that match none of the other's are of another transmission. */
    private static final int FOREIGN_FRAMES = 3;

    private final FrameSink sink;
    private final Outlet outlet;
    private final Tally tally;
    private final double reach;
    private final Antenna first;
    private final Antenna second;
    private Antenna lead;

    /** Whether the two antennas' frames go by the same numbers, and whether they ever did. */
    private boolean aligned;

    private boolean wereAligned;
    private int mismatches;

    /** How many samples later the second antenna has what the first has. */
    private double offset;

    /** The two streams may be up to {@code reach} samples apart. */
    public Combiner(FrameSink sink, DecoderPool pool, Tally tally, double reach) {
        this.sink = sink;
        this.tally = tally;
        this.reach = reach;
        outlet = new Outlet(sink, pool);
        first = new Antenna(this, sink, pool.crew());
        second = new Antenna(this, sink, pool.crew());
        lead = first;
        report();
    }

    /** Each antenna's samples go here. Closing one leaves the other running. */
    public SampleSink input(int antenna) {
        return antenna == 0 ? first : second;
    }

    /** How far the first stream is ahead of the second in the signal, in samples, as far as that is known. */
    public double lead() {
        return (double) (first.position - second.position) + offset;
    }

    Antenna otherThan(Antenna antenna) {
        return antenna.equals(first) ? second : first;
    }

    List<Long> positions() {
        return List.of(first.position, second.position);
    }

    void report() {
        sink.met(
                first.foreign
                        ? second.conditions
                        : second.foreign ? first.conditions : first.conditions.with(second.conditions));
        synchronized (tally) {
            tally.antennas = List.of(first.status(), second.status());
        }
    }

    void searching() throws IOException {
        if (Stream.of(first, second)
                .noneMatch(antenna -> !antenna.foreign && (antenna.isLocked() || !antenna.waiting.isEmpty()))) {
            Antenna further = Stream.of(first, second)
                    .filter(antenna -> !antenna.foreign && !antenna.ended)
                    .max(Comparator.comparing(antenna -> antenna.stage))
                    .orElse(null);
            if (further != null) {
                outlet.searching(further.stage, further.glimpse);
            }
        }
    }

    void accept(Antenna from, Reception arrived) throws IOException {
        Antenna other = otherThan(from);
        from.waiting.add(arrived);
        Pairing pairing = aligned ? Pairing.byNumber(arrived, other.waiting) : null;
        if (pairing != null && !pairing.isPossible()) {
            aligned = false;
            pairing = null;
        }
        if (pairing == null && (!aligned || outlet.isPast(arrived.frame()))) {
            pairing = Pairing.byCells(arrived, other.waiting, from.equals(first) ? offset : -offset);
            mismatches += other.waiting.isEmpty() ? 0 : 1;
        }
        if (pairing != null) {
            join(
                    from.equals(first) ? arrived : pairing.partner(),
                    from.equals(first) ? pairing.partner() : arrived,
                    pairing.atOdds());
        }
        release();
    }

    private void join(Reception ofFirst, Reception ofSecond, BitSet atOdds) throws IOException {
        long ahead = ofFirst.frame().number - ofSecond.frame().number;
        // Once they have agreed, only lost samples can part them again, and those leave a count too low.
        if (wereAligned ? ahead > 0 : lead.equals(first)) {
            second.renumber(ahead);
        } else {
            first.renumber(-ahead);
        }
        offset = ofSecond.tuning().start() - ofFirst.tuning().start();
        aligned = true;
        wereAligned = true;
        mismatches = 0;
        for (Antenna antenna : List.of(first, second)) {
            antenna.foreign = false;
            antenna.absent = false;
        }
        first.waiting.remove(ofFirst);
        second.waiting.remove(ofSecond);
        for (Antenna next = earliest(); next != null && numberOf(next) < ofFirst.frame().number; next = earliest()) {
            sendAlone(next);
        }
        outlet.send(ofFirst.with(ofSecond, atOdds), ofFirst.tuning().start());
        outlet.drop(ofSecond);
    }

    /** Hands on the frames that have nothing more to wait for. */
    void release() throws IOException {
        while (aligned ? releaseInOrder() : releaseFromLead() || releaseFromOther()) {
            report();
        }
    }

    private boolean releaseInOrder() throws IOException {
        Antenna next = earliest();
        if (next == null) {
            return false;
        }
        Antenna other = otherThan(next);
        if (other.latestNumber < numberOf(next)
                && !outlet.isPast(next.waiting.getFirst().frame())
                && awaits(next)) {
            return false;
        }
        // One that had its chance, and whose frames all came too late, has lost count.
        aligned = mismatches < FOREIGN_FRAMES;
        sendAlone(next);
        return true;
    }

    private boolean releaseFromLead() throws IOException {
        if (lead.waiting.isEmpty() || awaits(lead)) {
            return false;
        }
        Antenna other = otherThan(lead);
        if (!hasStalled(other) || other.ended) {
            other.foreign |= mismatches >= FOREIGN_FRAMES;
            other.absent = true;
        }
        sendAlone(lead);
        return true;
    }

    private boolean releaseFromOther() throws IOException {
        Antenna other = otherThan(lead);
        if (other.waiting.isEmpty() || (awaits(other) && !other.absent)) {
            return false;
        }
        if (other.foreign || !lead.waiting.isEmpty() || (lead.isLocked() && !hasStalled(lead))) {
            outlet.drop(other.waiting.removeFirst());
        } else {
            lead.absent = true;
            lead = other;
            lead.renumber(outlet.shiftToGoOn(lead.waiting.getFirst(), startOf(lead)));
        }
        return true;
    }

    /** Whether the other antenna may yet bring the partner of this one's oldest frame. */
    private boolean awaits(Antenna antenna) {
        Antenna other = otherThan(antenna);
        boolean isOver = other.ended && (antenna.ended || other.waiting.isEmpty());
        if (isOver || (hasStalled(other) && !other.ended) || (other.absent && (other.isLocked() || other.foreign))) {
            return false;
        }
        Reception oldest = antenna.waiting.getFirst();
        long waited = Math.max(
                first.position - oldest.arrivedAt().get(0),
                second.position - oldest.arrivedAt().get(1));
        boolean promising = !other.absent && (!aligned || other.stage.compareTo(LockStage.CARRIERS) >= 0);
        return (double) waited
                < (promising
                        ? reach + LOCKING_FRAMES * oldest.frameSamples()
                        : SEARCHING_FRAMES * oldest.frameSamples());
    }

    private boolean hasStalled(Antenna antenna) {
        double silent = (double) (otherThan(antenna).position - antenna.otherPosition);
        double behind = antenna.equals(first) ? -lead() : lead();
        return Math.min(silent, behind) > Math.max(STALLED * reach, LEAST_STALL);
    }

    /** The antenna whose oldest frame comes first, or is the better of two. */
    private @Nullable Antenna earliest() {
        if (first.waiting.isEmpty() || second.waiting.isEmpty()) {
            return !first.waiting.isEmpty() ? first : !second.waiting.isEmpty() ? second : null;
        }
        if (numberOf(first) == numberOf(second)) {
            return first.waiting.getFirst().noise() <= second.waiting.getFirst().noise() ? first : second;
        }
        return numberOf(first) < numberOf(second) ? first : second;
    }

    private static long numberOf(Antenna antenna) {
        return antenna.waiting.getFirst().frame().number;
    }

    private double startOf(Antenna antenna) {
        return antenna.waiting.getFirst().tuning().start() - (antenna.equals(first) ? 0 : offset);
    }

    private void sendAlone(Antenna antenna) throws IOException {
        double start = startOf(antenna);
        Reception oldest = antenna.waiting.removeFirst();
        lead = outlet.isPast(oldest.frame()) ? lead : antenna;
        outlet.send(oldest, start);
    }
}
