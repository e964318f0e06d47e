package org.nucast.lab.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.SampleSource;
import org.nucast.modem.Receiver;

class TwoRadiosTest {
    private static final int SAMPLES = 500_000;

    private final List<String> warnings = new ArrayList<>();
    private final long[] written = new long[2];
    private long farthestApart;

    private enum Then {
        ENDS,
        STALLS,
        FAILS
    }

    private static TwoRadios.Input input(int samples, boolean isRecording, Then then) {
        int[] left = {samples};
        SampleSource source = (iq, offset, count) -> {
            int got = Math.min(left[0], Math.min(count, 5000));
            left[0] -= got;
            if (got == 0 && then == Then.FAILS) {
                throw new IOException("the radio is gone");
            }
            if (got == 0 && then == Then.STALLS) {
                LockSupport.parkNanos(1_000_000);
            }
            return got == 0 && then == Then.ENDS ? -1 : got;
        };
        return new TwoRadios.Input(source, isRecording);
    }

    private void run(TwoRadios.Input first, TwoRadios.Input second) throws IOException {
        try (Receiver receiver =
                Receiver.builder().secondRadio(true).threads(1).build(OutputStream.nullOutputStream())) {
            List<SampleSink> sinks = List.of(counting(receiver, 0), counting(receiver, 1));
            new TwoRadios(receiver, List.of(first, second), sinks, warnings::add).run();
        }
    }

    private SampleSink counting(Receiver receiver, int radio) {
        return (iq, offset, count) -> {
            receiver.radio(radio).write(iq, offset, count);
            written[radio] += count;
            farthestApart = Math.max(farthestApart, Math.abs(written[0] - written[1]));
        };
    }

    @Test
    void twoRecordingsAreReadInStep() throws IOException {
        run(input(SAMPLES, true, Then.ENDS), input(SAMPLES, true, Then.ENDS));
        assertThat(written).containsExactly(SAMPLES, SAMPLES);
        assertThat(farthestApart).isLessThan(SAMPLES / 20);
    }

    @Test
    void aStreamThatStallsHoldsUpNeitherTheRecordingNorTheEnd() throws IOException {
        run(input(SAMPLES, true, Then.ENDS), input(20_000, false, Then.STALLS));
        assertThat(written).containsExactly(SAMPLES, 20_000);
    }

    @Test
    void aRadioThatFailsIsNamedAndTheOtherGoesOn() throws IOException {
        run(input(1 << 14, false, Then.FAILS), input(SAMPLES, true, Then.ENDS));
        assertThat(written).containsExactly(1 << 14, SAMPLES);
        assertThat(warnings).containsExactly("the radio is gone; going on with the other input");
    }

    @Test
    void theSecondFailureEndsTheRun() {
        assertThatThrownBy(() -> run(input(0, false, Then.FAILS), input(0, false, Then.FAILS)))
                .hasMessage("the radio is gone");
    }
}
