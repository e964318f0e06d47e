package org.nucast.lab.spectrum;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.internal.WholeFile;
import org.nucast.dsp.spectrum.PeakMeter;
import org.nucast.dsp.spectrum.PowerSpectrum;
import org.nucast.lab.plot.Axis;
import org.nucast.lab.plot.Figure;
import org.nucast.lab.plot.Plot;
import org.nucast.lab.plot.Series;

/** Writes an analysis, with the mask that it is held against, as a table or a picture. */
public record SpectrumFiles(SignalAnalysis analysis, Mask mask) {
    /** Below the analyser's own leakage there is nothing to see. */
    private static final double FLOOR_DB = -110;

    private static final double CCDF_STEP_DB = 0.1;

    private static final String CSV_VERSION = "1";

    public void writeCsv(Path file) throws IOException {
        PowerSpectrum spectrum = analysis.spectrum();
        StringBuilder text = new StringBuilder("frequency_hz,density_dbfs_per_hz,level_db,mask_db,format_version\n");
        for (int bin = 0; bin < spectrum.bins(); bin++) {
            double density = Decibels.of(spectrum.power(bin) / spectrum.binWidth());
            text.append(String.join(
                            ",",
                            cell(spectrum.frequency(bin)),
                            cell(density),
                            cell(analysis.levelDb(bin)),
                            cell(analysis.limitDb(mask, bin)),
                            CSV_VERSION))
                    .append('\n');
        }
        WholeFile.write(file, text.toString());
    }

    /** The spectrum beside the distribution of its peaks, as SVG or PNG. */
    public void writePlot(Path file, PeakMeter peaks) throws IOException {
        Figure.grid(2, List.of(spectrumPlot(), ccdfPlot(peaks))).write(file);
    }

    private Plot spectrumPlot() {
        double[] megahertz = perBin(bin -> analysis.spectrum().frequency(bin) / 1e6);
        double[] levels = perBin(bin -> Math.max(FLOOR_DB, analysis.levelDb(bin)));
        Plot plot = new Plot("Spectrum", Axis.linear("Frequency (MHz)"), Axis.linear("Level against the carriers (dB)"))
                .add(Series.line("signal", megahertz, levels));
        // The two sides are lines of their own, so that none is drawn across a gap between them.
        for (int side : new int[] {-1, 1}) {
            double[] limits = perBin(bin -> side * (analysis.spectrum().frequency(bin) - analysis.centreHz()) >= 0
                    ? analysis.limitDb(mask, bin)
                    : Double.NaN);
            plot.add(Series.line(side < 0 ? "mask: " + mask.name() : "", megahertz, limits)
                    .colour(1)
                    .dashed());
        }
        return plot.size(560, 400);
    }

    private static Plot ccdfPlot(PeakMeter peaks) {
        int steps = (int) (Math.max(peaks.paprDb(), 12) / CCDF_STEP_DB);
        double[] levels = IntStream.rangeClosed(0, steps)
                .mapToDouble(step -> step * CCDF_STEP_DB)
                .toArray();
        double[] measured = Arrays.stream(levels).map(peaks::ccdf).toArray();
        double[] gaussian = Arrays.stream(levels)
                .map(level -> Math.exp(-Decibels.toPower(level)))
                .toArray();
        double rarest = Math.pow(10, -Math.ceil(Math.log10((double) peaks.samples())));
        return new Plot(
                        "Peaks",
                        Axis.linear("Power above the mean (dB)"),
                        Axis.log("Share of samples").range(rarest, 1))
                .add(Series.line("signal", levels, measured))
                .add(Series.line("Gaussian noise", levels, gaussian).dashed())
                .size(560, 400);
    }

    private double[] perBin(IntToDoubleFunction value) {
        return IntStream.range(0, analysis.spectrum().bins()).mapToDouble(value).toArray();
    }

    private static String cell(double value) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, "%.2f", value) : "";
    }
}
