package org.nucast.lab.sweep;

import java.io.Serializable;
import org.nucast.dsp.Decibels;
import org.nucast.lab.sim.CellChannel;
import org.nucast.shaping.Fading;

/** A scheme on a channel: with the SNR and the seed, all that decides the counts. */
public record Scenario(Scheme scheme, double riceFactorDb) implements Serializable {
    public Scenario(Scheme scheme, Fading fading) {
        this(scheme, fading.riceFactorDb());
    }

    public Fading fading() {
        return new Fading(riceFactorDb);
    }

    CellChannel channel(double snrDb, long seed) {
        return new CellChannel(snrDb, Decibels.toPower(riceFactorDb), seed);
    }
}
