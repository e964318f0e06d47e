package org.nucast.cli.internal.radio;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nucast.cli.internal.output.Units;
import org.nucast.lab.internal.run.RunFields;
import org.nucast.soapy.internal.RadioEndpoints;
import org.nucast.soapy.radio.Radio;
import org.nucast.soapy.radio.RadioSink;

/** What a run says of its radios, in words and in JSON fields. It says nothing while none has been opened. */
public final class RadioStatus {
    private final RadioEndpoints radios;
    private final Map<String, @Nullable Object> tuned = new LinkedHashMap<>();

    public RadioStatus(RadioEndpoints radios) {
        this.radios = radios;
    }

    /** Prints where the signal is on the air: {@code offsetHz} above the frequency that each radio reads back. */
    public void announce(double offsetHz, PrintWriter err) {
        for (Radio radio : radios.opened()) {
            double hertz = radio.tuning().frequency() + offsetHz;
            tuned.putIfAbsent("air_frequency_hz", hertz);
            String verb = radio instanceof RadioSink ? "sending" : "receiving";
            err.println(verb + " on " + megahertz(hertz) + ": " + radio.tuning());
        }
        err.flush();
    }

    /** What {@link #announce} has printed. */
    public Map<String, @Nullable Object> tuned() {
        return tuned;
    }

    public Optional<RunFields.Losses> losses() {
        return radios.counts().map(counts -> {
            Long overflows = known(counts.overflows(), radios.tellOfLosses());
            // An overflow without time stamps has lost an unknown number of samples.
            return new RunFields.Losses(overflows, known(counts.lostSamples(), overflows != null && overflows == 0));
        });
    }

    public Optional<String> overflows() {
        return losses().map(losses -> count(losses.overflows(), "overflow"));
    }

    public Optional<String> underflows() {
        return radios.counts().map(counts -> count(known(counts.underflows(), radios.tellOfLosses()), "underflow"));
    }

    /** A transmitter's underflows and delay. */
    public Optional<String> sent() {
        return sink().flatMap(sink ->
                underflows().map(gaps -> Units.format("%s; up to %.2f s in its queues", gaps, sink.delaySeconds())));
    }

    /** The same as fields, with {@link #tuned}. */
    public Map<String, @Nullable Object> sentFields() {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>(tuned);
        sink().ifPresent(sink -> {
            fields.put("underflows", known(sink.counts().underflows(), sink.tellsOfLosses()));
            fields.put("radio_delay_seconds", sink.delaySeconds());
        });
        return fields;
    }

    private Optional<RadioSink> sink() {
        return radios.opened().stream()
                .filter(RadioSink.class::isInstance)
                .map(RadioSink.class::cast)
                .findFirst();
    }

    /** Such as "2 overflows", or "overflows unknown" for null. */
    public static String count(@Nullable Long faults, String thing) {
        return faults == null ? thing + "s unknown" : Units.count(faults, thing);
    }

    /** Null in place of a 0 that proves nothing. */
    static @Nullable Long known(long faults, boolean wouldTell) {
        return faults > 0 || wouldTell ? faults : null;
    }

    /**
     * Why a centre frequency cannot be meant, if it cannot: the channel would reach below 0 Hz. The likely cause is a
     * unit left out.
     */
    public static Optional<String> doubt(double frequencyHz, double bandwidthHz) {
        if (frequencyHz <= 0 || frequencyHz >= bandwidthHz / 2) {
            return Optional.empty();
        }
        String number = BigDecimal.valueOf(frequencyHz).stripTrailingZeros().toPlainString();
        String prefix = frequencyHz < 10 ? "G" : frequencyHz < 1e4 ? "M" : "k";
        return Optional.of("--frequency " + number + " means " + number + " Hz, too low for a channel "
                + Units.hertz(bandwidthHz) + " wide; did you mean " + number + prefix + "?");
    }

    private static String megahertz(double hertz) {
        BigDecimal megahertz = BigDecimal.valueOf(hertz / 1e6).setScale(6, RoundingMode.HALF_EVEN);
        return megahertz.stripTrailingZeros().toPlainString() + " MHz";
    }
}
