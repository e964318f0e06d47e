package org.nucast.lab.thesis;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.nucast.constellation.Catalogue;
import org.nucast.constellation.Constellation;
import org.nucast.fec.CodeRate;
import org.nucast.lab.plot.Axis;
import org.nucast.lab.plot.Plot;
import org.nucast.lab.plot.Series;
import org.nucast.lab.sim.Measure;
import org.nucast.lab.sim.Tally;
import org.nucast.lab.sweep.SnrUnit;
import org.nucast.shaping.Fading;
import org.nucast.shaping.nuqam.Design;

/**
 * Figures 5.8 to 5.10: the error rate at one Es/N0 on AWGN, against the SNR for which the set was designed. The thesis
 * gives only powers at the combiner, so we work just under the threshold of the best set, where every set still errs.
 */
final class DesignSnrFigures {
    private static final double UNDER_THRESHOLD_DB = 0.1;

    /** One panel: so many points at one rate and Es/N0. */
    private record Setting(int points, CodeRate rate, double snrDb) {}

    private final Experiments experiments;

    DesignSnrFigures(Experiments experiments) {
        this.experiments = experiments;
    }

    Sheet bitsAndBytes() throws IOException {
        Sheet sheet = newSheet();
        Setting setting = setting(64, CodeRate.R1_3, 1);
        List<Tally> tallies = measureFamily(setting, 1, sheet);
        Tally uniform = measureUniform(setting, sheet);
        List<Design> family = experiments.family(setting.points(), 1);
        sheet.add(panel(setting, "Error rate")
                .add(series("nuq64-1d, bits", family, tallies, Measure.BER))
                .add(series("nuq64-1d, bytes", family, tallies, Measure.BYTE_ER))
                .horizontalLine(uniform.ber().rate(), "qam64, bits")
                .horizontalLine(uniform.rate(Measure.BYTE_ER).rate(), "qam64, bytes"));
        return sheet;
    }

    Sheet bothDimensions(int points, CodeRate... rates) throws IOException {
        Sheet sheet = newSheet();
        for (CodeRate rate : rates) {
            Setting setting = setting(points, rate, 2);
            Plot plot = panel(setting, "Bit error rate")
                    .horizontalLine(measureUniform(setting, sheet).ber().rate(), "qam" + points);
            for (int dimensions : List.of(1, 2)) {
                List<Design> family = experiments.family(points, dimensions);
                String name = family.getFirst().goal().name();
                plot.add(series(name, family, measureFamily(setting, dimensions, sheet), Measure.BER));
            }
            sheet.add(plot);
        }
        return sheet;
    }

    private static Sheet newSheet() {
        return new Sheet(
                "constellation", "rate", "snr_db", "design_snr_db", "bits", "bit_errors", "ber", "byte_errors");
    }

    private Setting setting(int points, CodeRate rate, int dimensions) throws IOException {
        Constellation best = Catalogue.get("nuq" + points + "-" + dimensions + "d", rate);
        double thresholdDb = experiments.threshold(best, rate, Fading.NONE).thresholdDb(SnrUnit.ES_N0);
        return new Setting(points, rate, Math.floor(10 * (thresholdDb - UNDER_THRESHOLD_DB)) / 10);
    }

    private static Plot panel(Setting setting, String quantity) {
        String title = String.format(
                Locale.ROOT, "%d points, rate %s, Es/N0 %.1f dB", setting.points(), setting.rate(), setting.snrDb());
        return new Plot(title, Axis.linear("Design SNR (dB)"), Axis.log(quantity))
                .verticalLine(setting.snrDb(), "channel");
    }

    private List<Tally> measureFamily(Setting setting, int dimensions, Sheet sheet) throws IOException {
        List<Tally> tallies = new ArrayList<>();
        for (Design design : experiments.family(setting.points(), dimensions)) {
            tallies.add(measure(setting, design.constellation(), design.goal().snrDb(), sheet));
        }
        return tallies;
    }

    private Tally measureUniform(Setting setting, Sheet sheet) throws IOException {
        return measure(setting, Constellation.qam(setting.points()), Double.NaN, sheet);
    }

    private Tally measure(Setting setting, Constellation set, double designDb, Sheet sheet) throws IOException {
        Tally tally = experiments
                .sweep(set, setting.rate(), Fading.NONE, List.of(setting.snrDb()))
                .points()
                .getFirst()
                .tally();
        sheet.addRow(
                set.name(),
                setting.rate(),
                setting.snrDb(),
                designDb,
                tally.ber().trials(),
                tally.ber().errors(),
                tally.ber().rate(),
                tally.rate(Measure.BYTE_ER).errors());
        return tally;
    }

    private static Series series(String name, List<Design> family, List<Tally> tallies, Measure measure) {
        double[] designDb =
                family.stream().mapToDouble(design -> design.goal().snrDb()).toArray();
        double[] rates = tallies.stream()
                .mapToDouble(tally -> tally.rate(measure).rate())
                .toArray();
        double[] low = tallies.stream()
                .mapToDouble(tally -> tally.interval(measure).low())
                .toArray();
        double[] high = tallies.stream()
                .mapToDouble(tally -> tally.interval(measure).high())
                .toArray();
        return Series.curve(name, designDb, rates).intervals(low, high);
    }
}
