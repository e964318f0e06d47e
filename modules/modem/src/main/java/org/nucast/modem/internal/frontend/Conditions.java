package org.nucast.modem.internal.frontend;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.nucast.modem.internal.conditioning.Band;

/**
 * What the front end has met, in samples and in cycles a sample.
 *
 * @param slips times that samples were missing
 * @param doppler the greatest shift lately, or NaN before a frame
 * @param echoSpread from the first path that matters to the last, or NaN before a frame
 * @param unframed what came of following the carriers, if no frame was found
 */
public record Conditions(
        List<Band> interferers,
        long impulses,
        long slips,
        long symbolsErased,
        double doppler,
        double echoSpread,
        Unframed unframed) {
    public static final Conditions NONE =
            new Conditions(List.of(), 0, 0, 0, Double.NaN, Double.NaN, new Unframed(0, 0));

    /** What two antennas have met between them. Only the symbols that both have lost are lost. */
    public Conditions with(Conditions other) {
        if (Double.isNaN(doppler) != Double.isNaN(other.doppler)) {
            return Double.isNaN(doppler) ? other : this;
        }
        Stream<Band> onlyThere = other.interferers.stream()
                .filter(there -> interferers.stream()
                        .noneMatch(here -> Math.abs(here.centre() - there.centre()) < here.width()));
        return new Conditions(
                Stream.concat(interferers.stream(), onlyThere)
                        .sorted(Comparator.comparingDouble(band -> -band.level()))
                        .toList(),
                Math.max(impulses, other.impulses),
                Math.max(slips, other.slips),
                Math.min(symbolsErased, other.symbolsErased),
                Math.max(doppler, other.doppler),
                Math.max(echoSpread, other.echoSpread),
                unframed.symbols >= other.unframed.symbols ? unframed : other.unframed);
    }

    /** With only the counts that have come after an earlier state. Those of two antennas can fall. */
    public Conditions since(Conditions earlier) {
        return new Conditions(
                interferers,
                Math.max(0, impulses - earlier.impulses),
                Math.max(0, slips - earlier.slips),
                Math.max(0, symbolsErased - earlier.symbolsErased),
                doppler,
                echoSpread,
                unframed);
    }

    /** So many symbols were followed, with so many breaks among them. */
    public record Unframed(int symbols, int breaks) {}
}
