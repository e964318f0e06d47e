package org.nucast.lab.thesis;

import java.io.IOException;
import java.util.List;
import org.nucast.constellation.Catalogue;
import org.nucast.constellation.Constellation;
import org.nucast.fec.CodeRate;
import org.nucast.lab.plot.Axis;
import org.nucast.lab.plot.Plot;
import org.nucast.lab.plot.Series;
import org.nucast.lab.sweep.Curve;
import org.nucast.lab.sweep.SnrUnit;
import org.nucast.shaping.Fading;

/** Figure 4.12: what the catalogue's sets gain over uniform QAM, against code rate. */
final class GainFigure {
    private static final List<String> SETS =
            List.of("nuq64-1d", "nuq64-2d", "nuq256-1d", "nuq256-2d", "nuq64-fading", "nuq256-fading");

    private final Experiments experiments;
    private final Sheet sheet = new Sheet(
            "channel",
            "constellation",
            "rate",
            "qam_threshold_db",
            "threshold_db",
            "gain_db",
            "margin_db",
            "qam_shortfall_db");

    GainFigure(Experiments experiments) {
        this.experiments = experiments;
    }

    Sheet sheet() throws IOException {
        for (Fading fading : Experiments.CHANNELS) {
            Plot plot = new Plot(
                            "Gain over uniform QAM, " + Experiments.nameOf(fading),
                            Axis.linear("Code rate"),
                            Axis.linear("Gain (dB)"))
                    .horizontalLine(0, "");
            for (String name : SETS) {
                plot.add(series(name, fading));
            }
            sheet.add(plot);
        }
        return sheet;
    }

    private Series series(String name, Fading fading) throws IOException {
        List<CodeRate> rates = experiments.effort().rates();
        double[] gains = new double[rates.size()];
        double[] low = new double[gains.length];
        double[] high = new double[gains.length];
        for (int n = 0; n < gains.length; n++) {
            CodeRate rate = rates.get(n);
            Constellation set = Catalogue.get(name, rate);
            Curve uniform = experiments.threshold(Constellation.qam(set.size()), rate, fading);
            Curve shaped = experiments.threshold(set, rate, fading);
            double margin = shaped.gainMarginDb(uniform);
            gains[n] = shaped.gainOver(uniform, SnrUnit.ES_N0);
            low[n] = gains[n] - margin;
            high[n] = gains[n] + margin;
            double uniformDb = uniform.thresholdDb(SnrUnit.ES_N0);
            sheet.addRow(fading, name, rate, uniformDb, uniformDb - gains[n], gains[n], margin, shortfallDb(uniform));
        }
        return Series.curve(name, rates.stream().mapToDouble(CodeRate::value).toArray(), gains)
                .intervals(low, high);
    }

    /** The most that any set could gain with a perfect code: from uniform QAM's BICM limit to Shannon's. */
    private static double shortfallDb(Curve uniform) {
        return uniform.limits().bicmDb() - uniform.limits().shannonDb();
    }
}
