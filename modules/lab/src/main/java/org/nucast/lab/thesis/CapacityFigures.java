package org.nucast.lab.thesis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.nucast.constellation.Constellation;
import org.nucast.lab.plot.Axis;
import org.nucast.lab.plot.Plot;
import org.nucast.lab.plot.Series;
import org.nucast.shaping.Capacity;
import org.nucast.shaping.Fading;

/** Figures 3.1 to 3.3: BICM capacity on AWGN, and its shortfall from Shannon's. */
final class CapacityFigures {
    private static final int HIGHEST_DB = 28;
    private static final int SHANNON_COLOUR = 6;

    private record Sample(double snrDb, Capacity capacity) {
        static Sample of(Constellation set, double snrDb) {
            return new Sample(snrDb, Capacity.of(set, snrDb, Fading.NONE));
        }

        double shortfall() {
            return capacity.shannon() - capacity.bicm();
        }
    }

    private record Trace(String name, boolean designed, List<Sample> samples) {
        Series series(ToDoubleFunction<Sample> value) {
            double[] x = samples.stream().mapToDouble(Sample::snrDb).toArray();
            double[] y = samples.stream().mapToDouble(value).toArray();
            return designed ? Series.line(name, x, y).dashed() : Series.line(name, x, y);
        }
    }

    private final Experiments experiments;
    private final List<Trace> uniform = new ArrayList<>();

    CapacityFigures(Experiments experiments) {
        this.experiments = experiments;
        int perDecibel = experiments.effort().designStepDb() == 1 ? 2 : 1;
        for (int points : List.of(4, 16, 64, 256)) {
            Constellation set = Constellation.qam(points);
            List<Sample> samples = IntStream.rangeClosed(0, perDecibel * HIGHEST_DB)
                    .mapToObj(n -> Sample.of(set, (double) n / perDecibel))
                    .toList();
            uniform.add(new Trace(set.name(), false, samples));
        }
    }

    Sheet capacity() {
        Sheet sheet = sheet(uniform);
        sheet.add(capacityPlot(uniform));
        return sheet;
    }

    Sheet shortfall() {
        Sheet sheet = sheet(uniform);
        sheet.add(shortfallPlot(uniform));
        return sheet;
    }

    /** Each point of a non-uniform trace is a set of its own, designed for that SNR. */
    Sheet nonUniform() {
        List<Trace> traces = new ArrayList<>(uniform);
        for (int points : List.of(64, 256)) {
            for (int dimensions : List.of(1, 2)) {
                List<Sample> samples = experiments.family(points, dimensions).stream()
                        .map(design ->
                                Sample.of(design.constellation(), design.goal().snrDb()))
                        .toList();
                traces.add(new Trace("nuq" + points + "-" + dimensions + "d", true, samples));
            }
        }
        Sheet sheet = sheet(traces);
        sheet.add(capacityPlot(traces));
        sheet.add(shortfallPlot(traces));
        return sheet;
    }

    private Plot capacityPlot(List<Trace> traces) {
        Plot plot = new Plot(
                "BICM capacity, AWGN",
                Axis.linear("Es/N0 (dB)"),
                Axis.linear("Bits per cell").range(0, 9));
        addTraces(plot, traces, sample -> sample.capacity().bicm());
        Trace shannon = new Trace("Shannon", false, uniform.getFirst().samples());
        return plot.add(shannon.series(sample -> sample.capacity().shannon()).colour(SHANNON_COLOUR));
    }

    private static Plot shortfallPlot(List<Trace> traces) {
        Plot plot = new Plot(
                "Shortfall from Shannon's capacity",
                Axis.linear("Es/N0 (dB)"),
                Axis.linear("Bits per cell").range(0, 0.8));
        addTraces(plot, traces, Sample::shortfall);
        return plot;
    }

    private static void addTraces(Plot plot, List<Trace> traces, ToDoubleFunction<Sample> value) {
        for (int n = 0; n < traces.size(); n++) {
            plot.add(traces.get(n).series(value).colour(n < SHANNON_COLOUR ? n : n + 1));
        }
    }

    private static Sheet sheet(List<Trace> traces) {
        Sheet sheet = new Sheet("constellation", "snr_db", "bicm", "shortfall");
        for (Trace trace : traces) {
            for (Sample sample : trace.samples()) {
                sheet.addRow(trace.name(), sample.snrDb(), sample.capacity().bicm(), sample.shortfall());
            }
        }
        return sheet;
    }
}
