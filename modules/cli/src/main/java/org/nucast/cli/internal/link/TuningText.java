package org.nucast.cli.internal.link;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.Collectors;
import org.nucast.cli.internal.output.Units;
import org.nucast.lab.internal.run.RunFields;
import org.nucast.lab.internal.tuner.AutoTuner;
import org.nucast.modem.internal.search.Place;
import org.nucast.modem.internal.search.Sighting;
import org.nucast.monitor.Mark;

/** Where signals lie, in words. */
final class TuningText {
    private static final int NAMED = 6;

    private TuningText() {}

    static String place(Place place) {
        return Units.hertz(place.bandwidthHz()) + " wide at " + offset(place.offsetHz());
    }

    static String offset(double hertz) {
        return hertz == 0 ? "the centre" : (hertz > 0 ? "+" : "") + Units.hertz(hertz);
    }

    /** Only what the spectrum shows of it. */
    static Place roughly(Place place) {
        double width = BigDecimal.valueOf(place.bandwidthHz())
                .round(new MathContext(2))
                .doubleValue();
        return new Place(1e4 * Math.round(place.offsetHz() / 1e4), width);
    }

    static String sightings(List<Sighting> seen) {
        String named = seen.stream().limit(NAMED).map(TuningText::sighting).collect(Collectors.joining("; "));
        return seen.size() > NAMED ? named + "; and " + (seen.size() - NAMED) + " more" : named;
    }

    private static String sighting(Sighting seen) {
        String level = Units.format(", %.0f dBFS", seen.levelDbfs());
        return seen.hasPilots()
                ? "a signal " + place(seen.place()) + level
                : "something about " + place(roughly(seen.place())) + level + ", with no pilots of DVB-T or nucast";
    }

    static List<Mark> marks(List<Sighting> seen) {
        return seen.stream()
                .map(each -> new Mark(
                        each.place().lowHz(),
                        each.place().highHz(),
                        each.hasPilots()
                                ? Units.hertz(each.place().bandwidthHz()) + ", at "
                                        + offset(each.place().offsetHz())
                                : "unknown"))
                .toList();
    }

    static void report(AutoTuner.State state, Report report) {
        List<Sighting> others =
                state.others().stream().filter(Sighting::hasPilots).toList();
        report.add(RunFields.tuning(state));
        if (state.place().offsetHz() != 0 || !others.isEmpty()) {
            report.line("channel", place(state.place()));
        }
        if (!others.isEmpty()) {
            report.line("others", sightings(others) + "; choose with --offset");
        }
    }

    /** After a failure: what was assumed of an input whose rate is known, and what was seen in it. */
    static String search(AutoTuner.State state, double sampleRate) {
        String band = " of a band of " + Units.hertz(sampleRate);
        if (state.found()) {
            return "it took the signal " + place(state.place()) + band
                    + (state.others().isEmpty() ? "" : ", and also saw " + sightings(state.others()));
        }
        return "it assumed a channel " + place(state.place()) + band + ", and saw "
                + (state.seen().isEmpty() ? "no signal stand out anywhere in it" : sightings(state.seen()));
    }

    /** The same where the rate is only assumed, and so a width can be told only as a share of it. */
    static String guess(Place assumed, double sampleRate, List<Sighting> seen) {
        String text = "it assumed a channel " + place(assumed) + ", and samples at its native rate of "
                + Units.hertz(sampleRate) + "; if theirs is another, give --sample-rate";
        return seen.stream()
                .filter(each -> each.hasPilots() && !assumed.receives(each.place()))
                .findFirst()
                .map(each -> text
                        + Units.format(
                                ". It saw a signal whose bandwidth is %.4f of the sample rate",
                                each.place().bandwidthHz() / sampleRate))
                .orElse(text);
    }
}
