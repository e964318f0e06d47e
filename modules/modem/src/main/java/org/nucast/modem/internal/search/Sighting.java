package org.nucast.modem.internal.search;

/**
 * A signal that was seen in a band.
 *
 * @param levelDbfs the power within its edges
 * @param hasPilots whether it is DVB-T or nucast's; if not, its place is only what the spectrum shows
 */
public record Sighting(Place place, double levelDbfs, boolean hasPilots) {
    public Sighting shifted(double hertz) {
        return new Sighting(place.shifted(hertz), levelDbfs, hasPilots);
    }
}
