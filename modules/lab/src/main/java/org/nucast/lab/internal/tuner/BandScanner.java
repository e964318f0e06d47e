package org.nucast.lab.internal.tuner;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.nucast.dsp.SampleSource;
import org.nucast.modem.Link;
import org.nucast.modem.internal.search.Lookahead;
import org.nucast.modem.internal.search.Place;
import org.nucast.modem.internal.search.Sighting;
import org.nucast.modem.internal.search.SignalFinder;

/** Goes once through an input, and gives each signal that it finds an {@link Audition}. */
public final class BandScanner {
    /** Each holds a receiver's memory. Further signals wait for their turn. */
    private static final int MOST_AT_ONCE = 6;

    private static final int BLOCK = 1 << 15;

    private final Lookahead input;
    private final double rate;
    private final SignalFinder finder;
    private final List<Place> known;
    private final Deque<Sighting> waiting = new ArrayDeque<>();
    private final List<Audition> running = new ArrayList<>();
    private final List<Listing> signals = new ArrayList<>();
    private final List<Sighting> others = new ArrayList<>();
    private long nextLook;

    /** @param known are left out */
    public BandScanner(SampleSource source, int channels, double rate, List<Place> known) {
        input = new Lookahead(source, channels);
        this.rate = rate;
        this.known = new ArrayList<>(known);
        finder = new SignalFinder(input, rate);
    }

    /** Looks for signals for so many seconds, or to the input's end, and then hears out those that it has. */
    public Scan run(double seconds, DoubleConsumer secondsDone) throws IOException {
        float[] block = new float[2 * BLOCK];
        double end = seconds * rate;
        for (int count = 0; count >= 0 && (input.position() < end || !running.isEmpty()); ) {
            lookUpTo(Math.min(end, input.position() + 2.0 * finder.stride()));
            while (running.size() < MOST_AT_ONCE && !waiting.isEmpty()) {
                running.add(new Audition(waiting.remove(), rate, input.channels()));
            }
            count = input.read(block, 0, BLOCK);
            for (Audition audition : List.copyOf(running)) {
                audition.hear(block, Math.max(count, 0));
                if (count < 0 || audition.hasHeardEnough()) {
                    running.remove(audition);
                    signals.add(audition.finish());
                }
            }
            secondsDone.accept(input.position() / rate);
        }
        for (Sighting unheard : waiting) {
            signals.add(new Audition(unheard, rate, input.channels()).finish());
        }
        return new Scan(signals, others);
    }

    private void lookUpTo(double position) throws IOException {
        nextLook = Math.max(nextLook, input.position());
        for (; nextLook < position && finder.canLookAt(nextLook); nextLook += finder.stride()) {
            for (Sighting seen : finder.look(nextLook, new Place(0, Link.DEFAULT_BANDWIDTH_HZ), known)) {
                if (seen.hasPilots()) {
                    known.add(seen.place());
                    waiting.add(seen);
                } else if (others.stream().noneMatch(other -> other.place().overlaps(seen.place()))) {
                    others.add(seen);
                }
            }
        }
    }
}
