package org.nucast.lab.internal.tuner;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.nucast.modem.internal.search.Place;
import org.nucast.modem.internal.search.Sighting;

/**
 * What was found in an input, from the lowest frequency up.
 *
 * @param others are in the spectrum, but are neither DVB-T nor nucast's
 */
public record Scan(List<Listing> signals, List<Sighting> others) {
    public Scan {
        signals = signals.stream()
                .sorted(Comparator.comparingDouble(
                        listing -> listing.sighting().place().offsetHz()))
                .toList();
        List<Place> taken = new ArrayList<>(
                signals.stream().map(listing -> listing.sighting().place()).toList());
        List<Sighting> apart = new ArrayList<>();
        for (Sighting other : others) {
            if (taken.stream().noneMatch(other.place()::overlaps)) {
                taken.add(other.place());
                apart.add(other);
            }
        }
        others = apart.stream()
                .sorted(Comparator.comparingDouble(other -> other.place().offsetHz()))
                .toList();
    }
}
