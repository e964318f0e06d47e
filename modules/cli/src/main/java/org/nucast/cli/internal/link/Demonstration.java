package org.nucast.cli.internal.link;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.OptionalDouble;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.channel.ChannelSettings;
import org.nucast.modem.FftSize;
import org.nucast.modem.Link;
import org.nucast.modem.internal.mode.Modes;
import org.nucast.modem.internal.mode.Trait;

/** What {@code loopback} does when it is given no input: a clip, and a channel that the link just copes with. */
final class Demonstration {
    private static final double MARGIN_DB = 1.5;

    /** From Shannon's limit to a safe C/N, for links whose threshold is not in the catalogue. */
    private static final double SHANNON_GAP_DB = 7;

    private static final double FREQUENCY_OFFSET_IN_CARRIERS = 3.3;
    private static final double CLOCK_OFFSET_PPM = 20;
    private static final double DELAY_SAMPLES = 12_345;

    private static final double ADAPTIVE_CN_DB = 21;
    private static final double ADAPTIVE_DRIFT_DB = -10;
    private static final double CLIP_SECONDS = 5;

    private Demonstration() {}

    static byte[] clip() throws IOException {
        try (InputStream in =
                Objects.requireNonNull(Demonstration.class.getResourceAsStream("/org/nucast/cli/clip.ts"))) {
            return in.readAllBytes();
        }
    }

    static ChannelSettings channel(Link link, boolean adaptive, ChannelSettings clean) {
        double rate = clean.sampleRate();
        ChannelSettings.Builder builder = clean.toBuilder()
                .cn(adaptive ? ADAPTIVE_CN_DB : Math.ceil(2 * safeCn(link)) / 2)
                .frequencyOffset(Math.rint(FREQUENCY_OFFSET_IN_CARRIERS * rate / FftSize.K2.points()))
                .clockOffset(CLOCK_OFFSET_PPM)
                .delay(DELAY_SAMPLES);
        return (adaptive ? builder.cnDrift(ADAPTIVE_DRIFT_DB, CLIP_SECONDS * rate) : builder).build();
    }

    private static double safeCn(Link link) {
        OptionalDouble thresholdDb = Modes.of(link).thresholdDb(link);
        if (thresholdDb.isPresent() && Modes.has(link.mode(), Trait.BLOCKS)) {
            return thresholdDb.getAsDouble() + MARGIN_DB;
        }
        double labelBits = Math.log(link.constellation().size()) / Math.log(2);
        double bits = link.mode().carriesPackets() ? labelBits * link.rate().value() : labelBits + 0.5;
        return Decibels.of(Math.pow(2, bits) - 1) + SHANNON_GAP_DB;
    }
}
