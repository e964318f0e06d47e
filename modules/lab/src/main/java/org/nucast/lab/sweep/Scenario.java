package org.nucast.lab.sweep;

import java.io.Serializable;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.channel.Antennas;
import org.nucast.lab.sim.CellChannel;
import org.nucast.shaping.Fading;

/**
 * A scheme on a channel: with the SNR and the seed, all that decides the counts.
 *
 * @param antennas for the whole modem, the same as its channel's settings have
 */
public record Scenario(Scheme scheme, double riceFactorDb, Antennas antennas) implements Serializable {
    public Scenario {
        antennas.requireTransmitting(scheme.mimo().antennas());
        if (antennas.receiving() < scheme.mimo().layers()) {
            throw new InvalidInputException("two layers cannot be parted with one receiving antenna");
        }
    }

    /** With the fewest antennas that the scheme can do with. */
    public Scenario(Scheme scheme, double riceFactorDb) {
        this(
                scheme,
                riceFactorDb,
                Antennas.of(scheme.mimo().antennas(), scheme.mimo().layers()));
    }

    public Scenario(Scheme scheme, Fading fading) {
        this(scheme, fading.riceFactorDb());
    }

    public Fading fading() {
        return new Fading(riceFactorDb);
    }

    CellChannel channel(double snrDb, long seed) {
        return new CellChannel(snrDb, Decibels.toPower(riceFactorDb), antennas, seed);
    }
}
