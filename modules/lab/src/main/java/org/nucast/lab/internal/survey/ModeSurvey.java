package org.nucast.lab.internal.survey;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nucast.dsp.InvalidInputException;
import org.nucast.lab.plot.Axis;
import org.nucast.lab.plot.Plot;
import org.nucast.lab.plot.Series;
import org.nucast.lab.run.Sender;
import org.nucast.modem.Link;
import org.nucast.modem.Mode;
import org.nucast.modem.internal.ldpc.Thresholds;
import org.nucast.modem.internal.mode.Modes;
import org.nucast.modem.internal.mode.Setting;
import org.nucast.modem.internal.mode.Trait;

/** Measures what links need and cost, with the whole modem on a Gaussian channel. */
public final class ModeSurvey {
    private static final double STEP_DB = 0.1;

    /** The search for the C/N covers this much on either side of what the link is thought to need. */
    private static final double REACH_DB = 1.5;

    private static final double WORKING_MARGIN_DB = 1;

    /**
     * What was measured of a link.
     *
     * @param cnDb the lowest at which no packet was lost; NaN if there was none within reach
     * @param delayMs of the slowest packet, computing left out
     * @param receiverLoad the share of one core that the receiver takes, 1 dB over that C/N
     */
    public record Row(String mode, String link, double bitRate, double cnDb, double delayMs, double receiverLoad) {}

    private final double bandwidthHz;
    private final int frames;

    /** @param frames in each trial */
    public ModeSurvey(double bandwidthHz, int frames) {
        if (frames < 5 || frames > 100_000) {
            throw new InvalidInputException("a trial has 5 to 100000 frames, not " + frames);
        }
        this.bandwidthHz = bandwidthHz;
        this.frames = frames;
    }

    public static List<Mode> modes() {
        return Stream.of(Mode.values()).filter(Mode::carriesPackets).toList();
    }

    /** Measures a link whose threshold is known. */
    public Row measure(Link link) throws IOException {
        double expectedDb = link.requiredCnDb().orElseThrow();
        double cnDb = Double.NaN;
        for (long step = Math.round((expectedDb - REACH_DB) / STEP_DB);
                step * STEP_DB < expectedDb + REACH_DB && Double.isNaN(cnDb);
                step++) {
            cnDb = new LinkTrial(link, bandwidthHz).passes(step * STEP_DB, frames) ? step * STEP_DB : Double.NaN;
        }
        LinkTrial working = new LinkTrial(link, bandwidthHz);
        working.passes((Double.isNaN(cnDb) ? expectedDb + REACH_DB : cnDb) + WORKING_MARGIN_DB, frames);
        return new Row(
                link.mode().toString(),
                link.toString(),
                bitRate(link),
                cnDb,
                1e3 * working.delaySeconds(),
                working.load());
    }

    private double bitRate(Link link) {
        return Sender.bitRate(link, Link.sampleRate(bandwidthHz));
    }

    /** The rows, on what {@link Link#requiredCnDb} says of each mode's best settings, over Shannon's limit. */
    public Plot plot(List<Row> rows) {
        Plot plot = new Plot(
                String.format(
                        Locale.ROOT,
                        "C/N needed in %.3g MHz: as --dry-run says (lines), and measured (dots)",
                        bandwidthHz / 1e6),
                Axis.linear("Transport stream (Mbit/s)"),
                Axis.linear("C/N (dB)"));
        for (Mode mode : modes()) {
            int colour = modes().indexOf(mode);
            plot.add(staircase(mode).colour(colour));
            List<Row> own = rows.stream()
                    .filter(row -> row.mode.equals(mode.toString()) && !Double.isNaN(row.cnDb))
                    .toList();
            plot.add(Series.scatter(
                            "",
                            own.stream().mapToDouble(row -> row.bitRate / 1e6).toArray(),
                            own.stream().mapToDouble(Row::cnDb).toArray())
                    .colour(colour));
        }
        return plot.add(shannon().colour(modes().size()).dashed());
    }

    /** A stream that is a little too fast for one setting needs all the C/N of the next. */
    private Series staircase(Mode mode) {
        Link base = Link.builder().mode(mode).build();
        double stepDb = Modes.has(mode, Trait.GRADES) ? 2 * STEP_DB : 0;
        List<Link> ladder = Setting.ladder(Modes.of(mode), stepDb).stream()
                .map(setting -> setting.applyTo(base))
                .toList();
        double[] megabits = new double[2 * ladder.size()];
        double[] cnDb = new double[megabits.length];
        for (int n = 0; n < ladder.size(); n++) {
            megabits[2 * n + 1] = bitRate(ladder.get(n)) / 1e6;
            boolean isSmooth = ladder.get(n).bitsPerCell().isPresent();
            megabits[2 * n] = megabits[n == 0 || isSmooth ? 2 * n + 1 : 2 * n - 1];
            Arrays.fill(cnDb, 2 * n, 2 * n + 2, ladder.get(n).requiredCnDb().orElseThrow());
        }
        return Series.line(mode.toString(), megabits, cnDb);
    }

    private Series shannon() {
        Link link = Link.builder().build();
        double cellsPerSecond = Link.SYMBOLS_PER_FRAME * link.fft().dataCells() / link.frameSeconds(bandwidthHz);
        double[] bitsPerCell =
                IntStream.rangeClosed(4, 99).mapToDouble(n -> n / 10.0).toArray();
        return Series.line(
                "Shannon's limit on the data cells",
                Arrays.stream(bitsPerCell)
                        .map(bits -> bits * cellsPerSecond / 1e6)
                        .toArray(),
                Arrays.stream(bitsPerCell)
                        .map(bits -> Thresholds.shannonDb(bits) + Link.PILOT_OVERHEAD_DB)
                        .toArray());
    }
}
