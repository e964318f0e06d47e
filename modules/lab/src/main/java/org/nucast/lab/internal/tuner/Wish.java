package org.nucast.lab.internal.tuner;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.nucast.modem.Link;
import org.nucast.modem.internal.search.Place;
import org.nucast.modem.internal.search.Sighting;

/** What a user has said of the channel to receive. */
public record Wish(OptionalDouble offsetHz, OptionalDouble bandwidthHz) {
    /** What is taken until the samples show better: the default width if it fits, else the widest that does. */
    public Place assumed(double rate) {
        double offset = offsetHz.orElse(0);
        Place usual = new Place(offset, bandwidthHz.orElse(Link.DEFAULT_BANDWIDTH_HZ));
        if (bandwidthHz.isPresent() || usual.occupiedHz() + 2 * Math.abs(offset) <= rate) {
            return usual;
        }
        double widest = (rate - 2 * Math.abs(offset)) / Link.sampleRate(1);
        return new Place(offset, Math.max(widest, Link.MIN_BANDWIDTH_HZ));
    }

    /** A signal may miss the given offset by its own width, as a narrow one does on a cheap radio. */
    public boolean allows(Place signal) {
        return (bandwidthHz.isEmpty() || signal.hasWidth(bandwidthHz.getAsDouble()))
                && missHz(signal) < signal.occupiedHz();
    }

    /** Of sightings that come strongest first, the nearest to the given offset, or else the strongest. */
    public Optional<Place> choose(List<Sighting> seen) {
        return seen.stream()
                .filter(Sighting::hasPilots)
                .map(Sighting::place)
                .filter(this::allows)
                .min(Comparator.comparingDouble(this::missHz))
                .map(place -> new Place(place.offsetHz(), bandwidthHz.orElse(place.bandwidthHz())));
    }

    private double missHz(Place signal) {
        return Math.abs(signal.offsetHz() - offsetHz.orElse(signal.offsetHz()));
    }
}
