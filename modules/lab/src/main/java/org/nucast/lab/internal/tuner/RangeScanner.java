package org.nucast.lab.internal.tuner;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.SampleSource;
import org.nucast.dsp.internal.run.StopSignal;
import org.nucast.dsp.spectrum.PowerSpectrum;
import org.nucast.modem.internal.search.Humps;
import org.nucast.modem.internal.search.Lookahead;
import org.nucast.modem.internal.search.Place;
import org.nucast.modem.internal.search.Sighting;
import org.nucast.modem.internal.search.SignalFinder;

/**
 * Scans a range of frequencies with a radio. A quick sweep pieces the whole spectrum together, so that no signal is cut
 * in two; the radio then goes to each hump in it. The places of the result are frequencies on the air.
 */
public final class RangeScanner {
    /** How far from its centre a radio's band is flat, as a share of the sample rate. */
    private static final double FLAT = 0.41;

    private static final double SECONDS_TO_LOOK = 0.15;
    /** The spectrum of so many takes 64 MB at most. */
    private static final int MOST_STEPS = 500;

    @FunctionalInterface
    public interface Dial {
        /** Returns the frequency that the radio reads back. The next samples are of that. */
        double retune(double hertz) throws IOException;
    }

    private final SampleSource radio;
    private final Dial dial;
    private final double rate;
    private final int bins;
    private final double binHz;
    private final BooleanSupplier stopped = StopSignal.current();

    public RangeScanner(SampleSource radio, Dial dial, double rate) {
        this.radio = radio;
        this.dial = dial;
        this.rate = rate;
        bins = Humps.binsFor(rate);
        binHz = rate / bins;
    }

    /** Tells {@code progress} each frequency that the radio goes to. */
    public Scan run(double fromHz, double toHz, DoubleConsumer progress) throws IOException {
        List<Listing> signals = new ArrayList<>();
        List<Sighting> others = new ArrayList<>();
        List<Double> visited = new ArrayList<>();
        for (Humps.Hump hump : sweep(fromHz, toHz, progress)) {
            Place place = hump.place();
            List<Place> known =
                    signals.stream().map(listing -> listing.sighting().place()).toList();
            if (stopped.getAsBoolean()
                    || known.stream().anyMatch(place::overlaps)
                    || visited.stream()
                            .anyMatch(centre -> place.shifted(-centre).fitsIn(2 * FLAT * rate))) {
                continue;
            }
            double centre = dial.retune(Math.clamp(1e3 * Math.round(place.offsetHz() / 1e3), fromHz, toHz));
            visited.add(centre);
            progress.accept(centre);
            Scan here = new BandScanner(
                            radio,
                            1,
                            rate,
                            known.stream().map(other -> other.shifted(-centre)).toList())
                    .run(SECONDS_TO_LOOK, seconds -> {});
            here.signals()
                    .forEach(found -> signals.add(
                            new Listing(found.sighting().shifted(centre), found.status(), found.services())));
            // The radio's own filter makes a hump too.
            here.others().stream()
                    .filter(other -> other.place().fitsIn(2 * FLAT * rate))
                    .forEach(other -> others.add(other.shifted(centre)));
        }
        return new Scan(signals, others);
    }

    /** Takes the middle half of each step's band, and at the two ends all that is flat. */
    private List<Humps.Hump> sweep(double fromHz, double toHz, DoubleConsumer progress) throws IOException {
        double wanted = Math.ceil((toHz - fromHz) / (rate / 2));
        if (wanted > MOST_STEPS) {
            throw new InvalidInputException(String.format(
                    Locale.ROOT, "at this sample rate a scan covers at most %.0f MHz", MOST_STEPS * rate / 2e6));
        }
        int steps = (int) wanted;
        int stepBins = steps == 0 ? 0 : (int) ((toHz - fromHz) / steps / binHz);
        int margin = (int) (FLAT * bins);
        double[] power = new double[steps * stepBins + 2 * margin];
        for (int step = 0; step <= steps && !stopped.getAsBoolean(); step++) {
            progress.accept(dial.retune(fromHz + step * stepBins * binHz));
            Lookahead samples = new Lookahead(radio, 1);
            long end = 0;
            while (end < Humps.samplesFor(rate) && !samples.hasEnded()) {
                end = samples.reach(Humps.samplesFor(rate));
            }
            if (samples.hasEnded()) {
                samples.requireNoFailure();
                return List.of();
            }
            PowerSpectrum spectrum = SignalFinder.spectrum(samples.view(0, 0, end), rate);
            for (int bin = step == 0 ? -margin : -stepBins / 2; bin < margin; bin++) {
                power[margin + step * stepBins + bin] = spectrum.power(bins / 2 + bin);
            }
        }
        return Humps.in(power, fromHz - margin * binHz, binHz, 2 * margin);
    }
}
