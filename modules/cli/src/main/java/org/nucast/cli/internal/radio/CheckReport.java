package org.nucast.cli.internal.radio;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nucast.soapy.radio.Capabilities;

/** What {@code check} has found, as it is stored. A part that was not tried is null, and so is a count unknown. */
record CheckReport(
        Computer computer,
        double bandwidthHz,
        @Nullable Double frequencyHz,
        Side receiver,
        @Nullable Side transmitter,
        @Nullable Listening listening,
        @Nullable Sending sending,
        @Nullable Heard link,
        List<String> problems,
        List<String> notes) {

    record Computer(String nucast, String java, String system, int cores, String soapy, List<String> modules) {}

    /** A radio in one direction. */
    record Side(
            String endpoint,
            String driver,
            String hardware,
            Map<String, String> info,
            boolean fullDuplex,
            List<Rate> rates,
            Capabilities capabilities) {
        boolean grants(double bandwidthHz) {
            return rates.stream().anyMatch(rate -> rate.bandwidthHz() == bandwidthHz && rate.grantedHz() != null);
        }
    }

    /** The sample rate that a bandwidth needs, and the one that the radio runs at for it, if any will do. */
    record Rate(
            double bandwidthHz, double wantedHz, @Nullable Double grantedHz) {}

    /**
     * Samples taken at the full rate.
     *
     * @param deliveredFraction of the samples that the computer's clock leads one to expect
     */
    record Listening(
            double seconds,
            double gainDb,
            String antenna,
            double levelDbfs,
            double clippedFraction,
            double deliveredFraction,
            @Nullable Long overflows) {}

    record Sending(
            double gainDb,
            String antenna,
            double delaySeconds,
            @Nullable Long underflows) {}

    /** What the receiver made of the transmitter. Without a lock, its figures are NaN. */
    record Heard(
            Listening input,
            boolean locked,
            String diagnosis,
            double merDb,
            double frequencyErrorHz,
            double clockPpm,
            long packets,
            long packetsUncorrected,
            long relocks,
            List<String> impairments) {}
}
