package org.nucast.dsp;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.internal.InPlaceStage;

/**
 * Joins a signal at its native rate to an endpoint that samples at another, or has it off centre.
 *
 * @param nativeRate samples a second on the modem's side
 * @param occupiedHz the signal's whole width
 * @param endpointRate samples a second in the file, socket or radio
 * @param offsetHz how far above the endpoint's centre frequency the signal's centre lies
 */
public record RateConversion(double nativeRate, double occupiedHz, double endpointRate, double offsetHz) {
    /** Formats that store whole hertz round the native rate; a receiver takes the rest for clock offset. */
    private static final double SAME_RATE_HZ = 1;

    private static final int BLOCK = 8192;

    /** Refuses an endpoint whose band does not hold the signal. */
    public RateConversion {
        requireRoom(endpointRate, occupiedHz, offsetHz);
    }

    /** Refuses a rate too low for a signal, and names the rate needed. */
    public static void requireRoom(double endpointRate, double occupiedHz, double offsetHz) {
        double needed = occupiedHz + 2 * Math.abs(offsetHz);
        if (!(endpointRate >= needed)) {
            throw new InvalidInputException(String.format(
                    Locale.ROOT,
                    "a sample rate of %.0f is too low for a signal %.0f Hz wide%s; it needs at least %.0f",
                    endpointRate,
                    occupiedHz,
                    offsetHz == 0 ? "" : String.format(Locale.ROOT, " and %.0f Hz off centre", Math.abs(offsetHz)),
                    Math.ceil(needed)));
        }
    }

    /** The endpoint's samples, centred and at the native rate. */
    public SampleSource from(SampleSource endpoint) {
        if (sameRate() && offsetHz == 0) {
            return endpoint;
        }
        Resampler resampler = sameRate() ? null : new Resampler(endpointRate, nativeRate, occupiedHz);
        return new Source(endpoint, new Oscillator(-offsetHz / endpointRate), resampler, this);
    }

    /** A sink for centred samples at the native rate, which passes them to the endpoint. */
    public SampleSink to(SampleSink endpoint) {
        SampleSink sink = endpoint;
        if (offsetHz != 0) {
            Oscillator oscillator = new Oscillator(offsetHz / endpointRate);
            sink = new InPlaceStage(List.of((iq, count) -> oscillator.mix(iq, 0, iq, 0, count)), sink);
        }
        return sameRate() ? sink : new Resampler(nativeRate, endpointRate, occupiedHz).into(sink);
    }

    private boolean sameRate() {
        return Math.abs(endpointRate - nativeRate) < SAME_RATE_HZ;
    }

    private static final class Source implements SampleSource {
        private final SampleSource endpoint;
        private final Oscillator oscillator;
        private final @Nullable Resampler resampler;
        private final RateConversion conversion;
        private final float[] block = new float[2 * BLOCK];
        private int blockFrom;
        private int blockEnd;
        private boolean ended;

        Source(SampleSource endpoint, Oscillator oscillator, @Nullable Resampler resampler, RateConversion conversion) {
            this.endpoint = endpoint;
            this.oscillator = oscillator;
            this.resampler = resampler;
            this.conversion = conversion;
        }

        @Override
        public int read(float[] iq, int offset, int count) throws IOException {
            if (resampler == null) {
                return readCentred(iq, offset, count);
            }
            while (true) {
                int made = resampler.take(iq, offset, count);
                if (made > 0 || count == 0) {
                    return made;
                }
                if (ended) {
                    return -1;
                }
                if (!feed(resampler)) {
                    return 0;
                }
            }
        }

        /** Returns false if a live endpoint had nothing. */
        private boolean feed(Resampler hungry) throws IOException {
            if (blockFrom == blockEnd) {
                int got = readCentred(block, 0, BLOCK);
                if (got < 0) {
                    ended = true;
                    hungry.finish();
                }
                if (got <= 0) {
                    return ended;
                }
                blockFrom = 0;
                blockEnd = got;
            }
            blockFrom += hungry.put(block, blockFrom, blockEnd - blockFrom);
            return true;
        }

        private int readCentred(float[] iq, int offset, int count) throws IOException {
            int got = endpoint.read(iq, offset, count);
            if (got > 0 && conversion.offsetHz != 0) {
                oscillator.mix(iq, offset, iq, offset, got);
            }
            return got;
        }

        @Override
        public OptionalDouble sampleRate() {
            return OptionalDouble.of(conversion.nativeRate);
        }

        @Override
        public boolean isLive() {
            return endpoint.isLive();
        }

        @Override
        public void close() throws IOException {
            endpoint.close();
        }
    }
}
