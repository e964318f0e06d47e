package org.nucast.shaping.nuqam;

import org.nucast.dsp.InvalidInputException;
import org.nucast.shaping.Fading;

/** What to design: a set of so many points with the greatest BICM capacity at one Es/N0. */
public record Goal(int points, Symmetry symmetry, double snrDb, Fading fading) {
    public static final double MIN_SNR_DB = -10;
    public static final double MAX_SNR_DB = 45;

    public Goal {
        boolean powerOfTwo = Integer.bitCount(points) == 1 && points >= 16;
        boolean square = Integer.numberOfTrailingZeros(points) % 2 == 0;
        if (symmetry == Symmetry.AXES && !(powerOfTwo && square && points <= 4096)) {
            throw new InvalidInputException("a 1D set has 16, 64, 256, 1024 or 4096 points, not " + points);
        }
        if (symmetry != Symmetry.AXES && !(powerOfTwo && points <= 1024)) {
            throw new InvalidInputException("a 2D set has 16, 32, 64, 128, 256, 512 or 1024 points, not " + points);
        }
        if (!(snrDb >= MIN_SNR_DB && snrDb <= MAX_SNR_DB)) {
            throw new InvalidInputException("the design SNR must lie between -10 and 45 dB, not " + snrDb);
        }
    }

    public int bits() {
        return Integer.numberOfTrailingZeros(points);
    }

    public Goal at(double otherSnrDb) {
        return new Goal(points, symmetry, otherSnrDb, fading);
    }

    /** A name like the catalogue's: {@code nuq64-2d}. */
    public String name() {
        return "nuq" + points + (symmetry == Symmetry.AXES ? "-1d" : "-2d");
    }
}
