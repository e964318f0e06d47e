package org.nucast.modem.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.SampleSource;
import org.nucast.modem.Link;
import org.nucast.modem.Transmitter;

class SignalFinderTest {
    private static final double RATE = 10e6;
    private static final int SAMPLES = 5 << 20;
    private static final Place FIRST = new Place(2.5e6, 2e6);
    private static final Place LATER = new Place(-2e6, 1e6);

    private final float[] band = new float[2 * SAMPLES];
    private int written;

    private void add(Place place, int start, float gain) throws IOException {
        written = start;
        SampleSink sum = (iq, offset, count) -> {
            for (int n = 0; n < count && written < SAMPLES; n++, written++) {
                band[2 * written] += gain * iq[2 * (offset + n)];
                band[2 * written + 1] += gain * iq[2 * (offset + n) + 1];
            }
        };
        Random random = new Random(1);
        byte[] packet = new byte[188];
        try (Transmitter transmitter =
                new Transmitter(Link.builder().build(), place.conversion(RATE).to(sum))) {
            while (written < SAMPLES) {
                random.nextBytes(packet);
                packet[0] = 0x47;
                transmitter.write(packet);
            }
        }
    }

    private SampleSource source() {
        return new SampleSource() {
            private int at;

            @Override
            public int read(float[] iq, int offset, int count) {
                int run = Math.min(count, SAMPLES - at);
                System.arraycopy(band, 2 * at, iq, 2 * offset, 2 * run);
                at += run;
                return run == 0 ? -1 : run;
            }
        };
    }

    /** With no noise, a resampler's images make dozens of edges. Trying all their pairs takes 30 times real time. */
    @Test
    void aBandFullOfEdgesCostsLittleAndHidesNoNewSignal() throws IOException {
        add(FIRST, 0, 1);
        add(LATER, SAMPLES * 3 / 4, 0.1f);
        SignalFinder finder = new SignalFinder(new Lookahead(source(), 1), RATE);
        List<Place> found = new ArrayList<>();
        for (long at = 0; finder.canLookAt(at); at += finder.stride()) {
            finder.look(at, new Place(0, 4e6), found).stream()
                    .filter(Sighting::hasPilots)
                    .forEach(seen -> found.add(seen.place()));
        }
        assertThat(found).containsExactly(FIRST, LATER);
        assertThat(finder.samplesTried()).isLessThan(10L * SAMPLES);
    }
}
