package org.nucast.cli.internal.link;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.nucast.cli.internal.output.Units;
import org.nucast.dsp.internal.Shell;
import org.nucast.lab.internal.run.RunFields;
import org.nucast.lab.internal.tuner.Listing;
import org.nucast.lab.internal.tuner.Scan;
import org.nucast.modem.LockStage;
import org.nucast.modem.ReceiverStatus;
import org.nucast.modem.internal.search.Place;
import org.nucast.modem.internal.search.Sighting;

/**
 * What {@code scan} found, in words and in JSON fields.
 *
 * @param centre the frequency from which its places count, if that is known
 * @param isRange whether that is no input's centre, but zero
 * @param receiving gives the command for a place and its frequency
 */
record ScanReport(
        Scan scan, OptionalDouble centre, boolean isRange, BiFunction<Place, OptionalDouble, List<String>> receiving) {
    /** As an option takes it, with every digit. */
    static String typed(double hertz) {
        int thousands = Math.abs(hertz) >= 1e6 ? 2 : Math.abs(hertz) >= 1e3 ? 1 : 0;
        return BigDecimal.valueOf(hertz)
                        .movePointLeft(3 * thousands)
                        .stripTrailingZeros()
                        .toPlainString()
                + List.of("", "k", "M").get(thousands);
    }

    List<String> lines() {
        List<String> lines = new ArrayList<>();
        for (Listing signal : scan.signals()) {
            ReceiverStatus status = signal.status();
            lines.add(where(signal.sighting().place(), signal.sighting()) + ": "
                    + (status.furthestStage() == LockStage.PAYLOAD
                            ? status.link() + Units.format("; MER %.1f dB", status.meanMerDb())
                            : status.diagnosis()));
            signal.services().forEach(service -> lines.add("    " + ServiceText.describe(service)));
            lines.add("    " + command(signal));
        }
        for (Sighting other : scan.others()) {
            lines.add(where(TuningText.roughly(other.place()), other) + ": no pilots of DVB-T or nucast");
        }
        if (scan.signals().isEmpty()) {
            lines.add("No signal of DVB-T or nucast was found.");
        }
        return lines;
    }

    private String where(Place place, Sighting seen) {
        OptionalDouble frequency = frequency(place);
        String at = frequency.isPresent()
                ? Units.format("%.3f MHz", frequency.getAsDouble() / 1e6)
                : Units.format("%+.3f MHz", place.offsetHz() / 1e6);
        return at + ", " + Units.hertz(place.bandwidthHz()) + Units.format(" wide, %.0f dBFS", seen.levelDbfs());
    }

    private OptionalDouble frequency(Place place) {
        return centre.stream().map(hertz -> hertz + place.offsetHz()).findAny();
    }

    private String command(Listing signal) {
        Place place = signal.sighting().place();
        return receiving.apply(place, frequency(place)).stream()
                .map(Shell::quoted)
                .collect(Collectors.joining(" "));
    }

    Map<String, @Nullable Object> fields() {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("signals", scan.signals().stream().map(this::fields).toList());
        fields.put("unknown", scan.others().stream().map(this::fields).toList());
        return fields;
    }

    private Map<String, @Nullable Object> fields(Sighting seen) {
        Map<String, @Nullable Object> fields = RunFields.sighting(seen);
        fields.put("offset_hz", isRange ? Double.NaN : seen.place().offsetHz());
        fields.put("frequency_hz", frequency(seen.place()).orElse(Double.NaN));
        return fields;
    }

    private Map<String, @Nullable Object> fields(Listing signal) {
        Map<String, @Nullable Object> fields = fields(signal.sighting());
        fields.putAll(
                RunFields.link(signal.status().link(), signal.sighting().place().bandwidthHz()));
        fields.put("mer_db", signal.status().meanMerDb());
        fields.put("stage", signal.status().furthestStage().toString());
        fields.put("diagnosis", signal.status().diagnosis());
        fields.put("services", signal.services());
        fields.put("command", command(signal));
        return fields;
    }
}
