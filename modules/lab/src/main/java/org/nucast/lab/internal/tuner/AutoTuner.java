package org.nucast.lab.internal.tuner;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.SampleSource;
import org.nucast.dsp.internal.Channels;
import org.nucast.modem.Link;
import org.nucast.modem.internal.search.Lookahead;
import org.nucast.modem.internal.search.Place;
import org.nucast.modem.internal.search.Sighting;
import org.nucast.modem.internal.search.SignalFinder;

/**
 * Gives a receiver one channel of a wider input, at its native rate. Until it has found a signal it gives the channel
 * that is assumed, and looks ahead; so it delays no lock there, and loses nothing of a signal that it finds elsewhere.
 * Once it has a signal it stays, also through a fade.
 */
public final class AutoTuner implements SampleSource {
    /**
     * Where the tuner is.
     *
     * @param found false while the place is only assumed
     * @param seen when it found the place, or until then lately
     */
    public record State(Place place, boolean found, List<Sighting> seen) {
        /** Those that are not being received. */
        public List<Sighting> others() {
            return seen.stream()
                    .filter(other -> !found || !other.place().overlaps(place))
                    .toList();
        }
    }

    /** In looks. */
    private static final int MEMORY = 16;

    /** A receiver may take three of the longest frames to miss a signal that has gone. */
    private static final int SAMPLES_TO_LOSE_LOCK = 3 * Link.SYMBOLS_PER_FRAME * 10240;

    private final Lookahead input;
    private final double rate;
    private final Wish wish;
    private final AtomicBoolean restart = new AtomicBoolean();
    private BooleanSupplier locked = () -> false;
    private Consumer<State> listener = now -> {};
    private @Nullable SignalFinder finder;
    private SampleSource converted;
    private volatile State state;
    private long nextLook;
    private int looks;
    private long firstTrusted;

    /** @param searches false to keep to the assumed channel */
    public AutoTuner(SampleSource source, int channels, double rate, Wish wish, boolean searches) {
        input = new Lookahead(source, channels);
        this.rate = rate;
        this.wish = wish;
        state = new State(wish.assumed(rate), false, List.of());
        converted = convert(state.place);
        finder = searches ? new SignalFinder(input, rate) : null;
    }

    /**
     * Joins the tuner to its receiver.
     *
     * @param receiving whether the receiver decodes what it is being given
     * @param changes is told of each new state, on the thread that reads
     */
    public void serve(BooleanSupplier receiving, Consumer<State> changes) {
        locked = receiving;
        listener = changes;
    }

    /** Any thread may ask. */
    public State state() {
        return state;
    }

    /** Has it search anew, as after a radio was retuned. Any thread may call it. */
    public void searchAgain() {
        restart.set(true);
    }

    @Override
    public int read(float[] iq, int offset, int count) throws IOException {
        if (restart.getAndSet(false)) {
            finder = new SignalFinder(input, rate);
            nextLook = input.end();
            firstTrusted = nextLook + (long) (SAMPLES_TO_LOSE_LOCK * rate / state.place.nativeRate());
            publish(new State(state.place, false, List.of()));
        }
        // Two looks ahead, since the first may see too little of a signal's beginning to know it.
        while (finder != null && nextLook < input.position() + 2L * finder.stride() && look(finder)) {
            nextLook += finder == null ? 0 : finder.stride();
        }
        if (finder == null) {
            return converted.read(iq, offset, count);
        }
        int withinALook = (int) (finder.stride() / 4.0 * state.place.nativeRate() / rate) + 1;
        return converted.read(iq, offset, Math.min(count, input.channels() * withinALook));
    }

    /** Returns false if there are no samples to look at for now. */
    private boolean look(SignalFinder active) throws IOException {
        nextLook = Math.max(nextLook, input.position());
        if (input.position() >= firstTrusted && locked.getAsBoolean()) {
            settle(state.place, state.seen);
            return true;
        }
        if (!active.canLookAt(nextLook)) {
            return false;
        }
        List<Sighting> seen = active.look(nextLook, state.place, List.of());
        Optional<Place> chosen = wish.choose(seen);
        if (chosen.isPresent()) {
            settle(holdsSignal(wish.assumed(rate), seen, active) ? wish.assumed(rate) : chosen.get(), seen);
        } else {
            remember(seen);
        }
        return true;
    }

    /** What was seen in a recording stays on the list. On a live input it does so only for a while. */
    private void remember(List<Sighting> seen) {
        boolean forgets = input.isLive() && ++looks % MEMORY == 0;
        List<Sighting> all = new ArrayList<>();
        for (Sighting sighting : Stream.concat(seen.stream(), forgets ? Stream.empty() : state.seen.stream())
                .sorted(Comparator.comparing(each -> !each.hasPilots()))
                .toList()) {
            if (all.stream().noneMatch(other -> other.place().overlaps(sighting.place()))) {
                all.add(sighting);
            }
        }
        if (!all.equals(state.seen)) {
            publish(new State(state.place, false, all));
        }
    }

    /** The assumed channel goes before stronger ones, as it must for a weak signal beside a broadcast. */
    private static boolean holdsSignal(Place assumed, List<Sighting> seen, SignalFinder finder) throws IOException {
        List<Place> there = seen.stream()
                .filter(Sighting::hasPilots)
                .map(Sighting::place)
                .filter(assumed::overlaps)
                .toList();
        return there.isEmpty() ? finder.hasPilotsAt(assumed) : there.stream().anyMatch(assumed::receives);
    }

    private void settle(Place place, List<Sighting> seen) {
        finder = null;
        converted = place.equals(state.place) ? converted : convert(place);
        publish(new State(place, true, seen));
    }

    private void publish(State next) {
        state = next;
        listener.accept(next);
    }

    private SampleSource convert(Place place) {
        return Channels.eachFrom(input.channels(), place.conversion(rate)::from, input);
    }

    @Override
    public boolean isLive() {
        return input.isLive();
    }

    @Override
    public void close() throws IOException {
        input.close();
    }
}
