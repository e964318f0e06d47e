package org.nucast.lab.thesis;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.nucast.constellation.Catalogue;
import org.nucast.constellation.Constellation;
import org.nucast.fec.CodeRate;
import org.nucast.lab.sweep.Curve;
import org.nucast.lab.sweep.CurvePlot;
import org.nucast.lab.sweep.CurveReport;
import org.nucast.lab.sweep.SnrUnit;
import org.nucast.shaping.Fading;

/** Figures 4.3, 4.4, 4.9 and 4.10: BER against Es/N0, after the turbo decoder and after Reed-Solomon. */
final class CurveFigures {
    /** The sets of the thesis's table 4.1. The second has its outermost level pushed out by hand. */
    static final Constellation THESIS_1D = Constellation.ofLevels("thesis 1D", 1, 1.45, 3.69, 5.42);

    static final Constellation THESIS_MOD = Constellation.ofLevels("thesis MOD", 1, 1.45, 3.69, 7);

    private static final double BEFORE_THRESHOLD_DB = 1.5;
    private static final double PAST_THRESHOLD_DB = 0.4;

    private final Experiments experiments;

    CurveFigures(Experiments experiments) {
        this.experiments = experiments;
    }

    Sheet thesisSets() throws IOException {
        return sheet(CodeRate.R1_3, List.of(Constellation.qam(64), THESIS_1D, THESIS_MOD));
    }

    Sheet catalogueSets(CodeRate rate, String... names) throws IOException {
        return sheet(
                rate, Stream.of(names).map(name -> Catalogue.get(name, rate)).toList());
    }

    private Sheet sheet(CodeRate rate, List<Constellation> sets) throws IOException {
        Sheet sheet = new Sheet();
        for (Fading fading : Experiments.CHANNELS) {
            List<Curve> curves = new ArrayList<>();
            for (Constellation set : sets) {
                double thresholdDb = experiments.threshold(set, rate, fading).thresholdDb(SnrUnit.ES_N0);
                curves.add(experiments.sweep(set, rate, fading, around(thresholdDb)));
            }
            String title = "Rate " + rate + ", " + Experiments.nameOf(fading);
            sheet.add(new CurvePlot(title, curves, SnrUnit.ES_N0)
                    .withReedSolomon()
                    .plot());
            CurveReport.addRows(curves, sheet.numbers);
        }
        return sheet;
    }

    private List<Double> around(double thresholdDb) {
        double step = experiments.effort().curveStepDb();
        long first = Math.round((thresholdDb - BEFORE_THRESHOLD_DB) / step);
        long last = Math.round((thresholdDb + PAST_THRESHOLD_DB) / step);
        return LongStream.rangeClosed(first, last).mapToObj(n -> n * step).toList();
    }
}
