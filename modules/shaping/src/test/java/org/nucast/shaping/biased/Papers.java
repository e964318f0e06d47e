package org.nucast.shaping.biased;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.nucast.constellation.Constellation;
import org.nucast.constellation.ConstellationCsv;
import org.nucast.constellation.Detection;

/** The papers' constellations, kept with their sources among the test resources. */
final class Papers {
    private Papers() {}

    /** A set at P(0) = 0.9. */
    static Constellation set(String name) {
        try {
            return ConstellationCsv.read(Path.of("src/test/resources/biased", name + ".csv"))
                    .withBitBias(0.9);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The Eb/N0 at which MAP detection reaches a rate of 1e-3. */
    static double needs(Constellation set, Objective rate) {
        ErrorRates rates = new ErrorRates(set, Detection.MAP);
        return rates.snrDbFor(rate, 1e-3).orElseThrow() - rates.bitsPerCellDb();
    }

    static double rate(Constellation set, Objective rate, DesignTarget target) {
        return new ErrorRates(set, Detection.MAP).exact(rate, target.snrDb());
    }

    static double meanDistanceFromOrigin(Constellation set) {
        double i = 0;
        double q = 0;
        for (int n = 0; n < set.size(); n++) {
            i += set.probability(n) * set.i(n);
            q += set.probability(n) * set.q(n);
        }
        return Math.hypot(i, q);
    }
}
