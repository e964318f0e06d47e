package org.nucast.modem.internal.frontend;

import java.util.List;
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

    /** So many symbols were followed, with so many breaks among them. */
    public record Unframed(int symbols, int breaks) {}
}
