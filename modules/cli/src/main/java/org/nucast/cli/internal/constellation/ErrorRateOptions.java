package org.nucast.cli.internal.constellation;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nucast.cli.internal.files.Reads;
import org.nucast.constellation.BitBias;
import org.nucast.constellation.Cells;
import org.nucast.constellation.Constellation;
import org.nucast.constellation.Detection;
import org.nucast.constellation.SymbolDetector;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.InvalidInputException;
import org.nucast.lab.plot.Plot;
import org.nucast.shaping.biased.ErrorRates;
import picocli.CommandLine.Option;

/** The options of {@code constellation score} and {@code show} that concern uncoded error rates. */
final class ErrorRateOptions {
    @Reads
    @Option(
            names = "--p0",
            paramLabel = "P|FILE",
            description = "The probability that a source bit is zero, or a file to measure it on. Default: the"
                    + " probabilities of the set.")
    private @Nullable String p0;

    @Option(names = "--ebn0", paramLabel = "DB", description = "Eb/N0 for uncoded error rates and decision regions.")
    private @Nullable Double ebn0Db;

    @Option(names = "--detector", paramLabel = "RULE", description = "map (default) or ml.")
    private @Nullable Detection detection;

    /** The set with the probabilities of the source. */
    Constellation source(Constellation set) throws IOException {
        return p0 == null ? set : set.withBitBias(BitBias.parse(p0));
    }

    boolean wanted() {
        return p0 != null || ebn0Db != null || detection != null;
    }

    /** Prints the error rates of {@link #source} at {@code --ebn0}, or else at an Es/N0, and returns JSON fields. */
    Map<String, Object> report(Constellation source, @Nullable Double snrDb, PrintWriter out) {
        return new ErrorRateReport(source, rule()).print(snrDb(source, snrDb), out);
    }

    /** Draws the decision regions of {@link #source} behind its points. */
    Plot withRegions(Plot plot, Constellation source, @Nullable Double snrDb) {
        Double atDb = snrDb(source, snrDb);
        boolean weighted =
                IntStream.range(0, source.size()).anyMatch(n -> source.probability(n) != source.probability(0));
        if (atDb == null && weighted && rule() == Detection.MAP) {
            throw new InvalidInputException("MAP decision regions depend on the noise: give --ebn0, or --detector ml");
        }
        SymbolDetector detector = new SymbolDetector(source, rule());
        Cells cell = new Cells(1);
        cell.weight()[0] = atDb == null ? 1 : (float) Decibels.toPower(atDb);
        int[] point = new int[1];
        return plot.regions((i, q) -> {
            cell.i()[0] = (float) i;
            cell.q()[0] = (float) q;
            detector.detect(cell, 1, point);
            return point[0];
        });
    }

    private Detection rule() {
        return detection == null ? Detection.MAP : detection;
    }

    private @Nullable Double snrDb(Constellation source, @Nullable Double otherwise) {
        if (ebn0Db == null) {
            return otherwise;
        }
        if (!Double.isFinite(ebn0Db)) {
            throw new InvalidInputException("--ebn0 needs a number of dB, not " + ebn0Db);
        }
        return ebn0Db + new ErrorRates(source, rule()).bitsPerCellDb();
    }
}
