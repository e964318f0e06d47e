package org.nucast.modem.internal.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.SampleSource;
import org.nucast.dsp.spectrum.PowerSpectrum;
import org.nucast.dsp.spectrum.Welch;

/**
 * Looks through an input for signals, a stretch at a time. The {@link Humps} of the spectrum say roughly where they
 * might be, their {@link Periods} how wide they are, and a {@link Sounding} whether that is true.
 */
public final class SignalFinder {
    /** The guesses that may fail in one look. */
    private static final int MOST_FAILURES = 12;
    /** One that keeps failing is tried ever more rarely, and in the end once in so many looks. */
    private static final int LONGEST_REST = 64;
    /** A hump with no pilots is worth a word from this plausibility on. */
    private static final double CLEAR_DB = 3;

    /** One that lies this far under the whole input is as a rule an image or a spur. */
    private static final double FAINT_DB = -55;

    /**
     * A band with many edges has a doubtful guess for every pair of them. These may go through so many samples at once, and
     * then through a multiple of those that pass.
     */
    private static final long FIRST_ALLOWANCE = 1 << 24;

    private static final int ALLOWANCE_PER_SAMPLE = 2;

    private static final int FIRST_LOOKS = 8;

    private record Failure(Place place, int rest, long nextLook) {}

    private final Lookahead input;
    private final double rate;
    private final List<Failure> failures = new ArrayList<>();
    /** Those of the look before, which need no proof while their humps stay. */
    private List<Place> proven = List.of();

    private final float[] samples = new float[2 * Sounding.SAMPLES];
    private @Nullable Periods periods;
    private long allowance = FIRST_ALLOWANCE;
    private long samplesTried;
    private long looks;
    private long from;
    private int channel;

    public SignalFinder(Lookahead input, double rate) {
        this.input = input;
        this.rate = rate;
    }

    /** What the first look to see any pilots sees, among the first few, or else the last. It reads no sample. */
    public static List<Sighting> firstSeen(Lookahead input, double rate, Place likely) throws IOException {
        SignalFinder finder = new SignalFinder(input, rate);
        List<Sighting> seen = List.of();
        for (long at = input.position(); finder.looks < FIRST_LOOKS && finder.canLookAt(at); at += finder.stride()) {
            seen = finder.look(at, likely, List.of());
            if (seen.stream().anyMatch(Sighting::hasPilots)) {
                break;
            }
        }
        return seen;
    }

    /** How far apart looks should be. */
    public int stride() {
        return Humps.samplesFor(rate);
    }

    /** Takes in the samples of a look. False if they have not come yet, or never will. */
    public boolean canLookAt(long position) {
        long reached = input.reach(position + stride());
        return reached >= position + (input.hasEnded() ? stride() / 4 : stride());
    }

    /**
     * The signals that are there from a position on which it {@link #canLookAt}, strongest first. Two antennas are looked at in turn.
     *
     * @param likely is tried before it is measured
     * @param known are left out
     */
    public List<Sighting> look(long position, Place likely, List<Place> known) throws IOException {
        from = position;
        channel = (int) (looks++ % input.channels());
        long to = input.reach(from + stride());

        PowerSpectrum spectrum = spectrum(input.view(channel, from, to), rate);
        List<Humps.Hump> humps = Humps.in(spectrum);
        List<Place> taken = new ArrayList<>(known);
        List<Sighting> seen = new ArrayList<>();
        int failed = 0;
        allowance = Math.min(FIRST_ALLOWANCE, allowance + ALLOWANCE_PER_SAMPLE * (to - from));
        for (Humps.Hump hump : humps) {
            if (failed == MOST_FAILURES || !isFree(hump.place(), taken) || !isDue(hump.place())) {
                continue;
            }
            boolean doubtful = !isClear(hump, spectrum) && proven.stream().noneMatch(hump.place()::resembles);
            if (doubtful && allowance <= 0) {
                continue;
            }
            long before = samplesTried;
            Optional<Place> found = identify(hump.place(), likely).filter(place -> isFree(place, taken));
            if (found.isPresent()) {
                taken.add(found.get());
                seen.add(sighting(found.get(), spectrum, true));
            } else {
                noteFailure(hump.place());
                failed++;
                allowance -= doubtful ? samplesTried - before : 0;
            }
        }
        for (Humps.Hump hump : humps) {
            if (isClear(hump, spectrum) && isFree(hump.place(), taken)) {
                taken.add(hump.place());
                seen.add(sighting(hump.place(), spectrum, false));
            }
        }
        proven = seen.stream().filter(Sighting::hasPilots).map(Sighting::place).toList();
        seen.sort(Comparator.comparingDouble(sighting -> -sighting.levelDbfs()));
        return seen;
    }

    /** Whether a receiver that is set to a place would find pilots at the latest look, though no hump may show. */
    public boolean hasPilotsAt(Place place) throws IOException {
        return sound(place).isPresent();
    }

    /** All that is left of a source, in the bins that {@link Humps} likes. */
    public static PowerSpectrum spectrum(SampleSource source, double rate) throws IOException {
        Welch welch = new Welch(Humps.binsFor(rate));
        float[] block = new float[1 << 14];
        for (int count = 0; count >= 0; count = source.read(block, 0, block.length / 2)) {
            welch.write(block, 0, count);
        }
        return welch.spectrum(rate);
    }

    private static Sighting sighting(Place place, PowerSpectrum spectrum, boolean hasPilots) {
        return new Sighting(place, Decibels.of(spectrum.powerBetween(place.lowHz(), place.highHz())), hasPilots);
    }

    /** The samples of the input that all guesses have gone through, which is what a search costs. */
    long samplesTried() {
        return samplesTried;
    }

    private boolean isClear(Humps.Hump hump, PowerSpectrum spectrum) {
        double power = spectrum.powerBetween(hump.place().lowHz(), hump.place().highHz());
        return hump.plausibility() > CLEAR_DB
                && power > Decibels.toPower(FAINT_DB) * spectrum.powerBetween(-rate / 2, rate / 2);
    }

    private static boolean isFree(Place place, List<Place> taken) {
        return taken.stream().noneMatch(place::overlaps);
    }

    private boolean isDue(Place place) {
        return failures.stream().noneMatch(failure -> failure.nextLook > looks && failure.place.resembles(place));
    }

    /** The first failure earns no rest: the signal may just have begun. */
    private void noteFailure(Place place) {
        int rest = failures.stream()
                .filter(failure -> failure.place.resembles(place))
                .mapToInt(failure -> Math.min(2 * failure.rest + 1, LONGEST_REST))
                .max()
                .orElse(0);
        failures.removeIf(failure -> failure.place.resembles(place) || failure.nextLook + LONGEST_REST < looks);
        failures.add(new Failure(place, rest, looks + rest + 1));
    }

    private Optional<Place> identify(Place hump, Place likely) throws IOException {
        Optional<Place> found = proven.stream().filter(hump::resembles).findFirst();
        found = found.isEmpty() && hump.resembles(likely) ? sound(likely) : found;
        // A signal that fills the band seems a little wider than that.
        Place rough = (hump.occupiedHz() < rate ? hump : Place.between(-0.499 * rate, 0.499 * rate)).keptIn(rate);
        if (found.isPresent() || !rough.fitsIn(rate)) {
            return found;
        }
        periods = periods == null ? new Periods() : periods;
        for (double ratio : periods.ratios(samples, take(rough, Periods.SAMPLES))) {
            found = sound(new Place(rough.offsetHz(), rough.bandwidthHz() / ratio).keptIn(rate));
            if (found.isPresent()) {
                break;
            }
        }
        return found;
    }

    private Optional<Place> sound(Place guess) throws IOException {
        if (!guess.fitsIn(rate)) {
            return Optional.empty();
        }
        Arrays.fill(samples, 2 * take(guess, Sounding.SAMPLES), samples.length, 0);
        return Sounding.locate(samples, guess)
                .map(place -> place.rounded().keptIn(rate))
                .filter(place -> place.fitsIn(rate));
    }

    /** Fills the buffer with up to so many samples of a place, at its native rate. */
    private int take(Place place, int count) throws IOException {
        long to = input.reach(from + (long) (count * rate / place.nativeRate()));
        samplesTried += to - from;
        SampleSource source = place.conversion(rate).from(input.view(channel, from, to));
        int filled = 0;
        for (int read = 0; read >= 0 && filled < count; filled += Math.max(read, 0)) {
            read = source.read(samples, filled, count - filled);
        }
        return filled;
    }
}
