package org.nucast.lab.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nucast.dsp.SampleSink;
import org.nucast.io.RealTimeSink;
import org.nucast.io.ts.Pace;
import org.nucast.io.ts.PayloadFeed;

class PacingTest {
    @ParameterizedTest
    @CsvSource({
        "absent.cf32, AUTO, false, FILE",
        "absent.cf32, PCR, false, FILE",
        "absent.cf32, NONE, true, LIVE",
        "zmq-push://127.0.0.1:1, AUTO, false, STREAM",
        "zmq-push://127.0.0.1:1, AUTO, true, LIVE",
        "zmq-push://127.0.0.1:1, PCR, false, LIVE",
        "zmq-push://127.0.0.1:1, NONE, true, STREAM"
    })
    void aTransmitterKeepsToTheClockWhereNothingElseSetsThePace(
            String output, Pace pace, boolean loops, PayloadFeed.Output kind) {
        SampleSink sink = Pacing.transmitter((_, _, _) -> {}, output, 1e6, pace, loops);
        assertThat(Pacing.kindOf(sink, output)).isEqualTo(kind);
    }

    @Test
    void aLiveSinkIsNotPacedTwice() {
        SampleSink live = new RealTimeSink((_, _, _) -> {}, 1e6);
        assertThat(Pacing.transmitter(live, "soapy:", 1e6, Pace.PCR, true)).isSameAs(live);
    }

    @ParameterizedTest
    @CsvSource({
        "a.cf32, b.ts, false, false, false",
        "a.cf32, b.ts, true, false, true",
        "a.cf32, b.ts, false, true, true",
        "a.cf32, udp://127.0.0.1:1, false, false, true",
        "soapy:, udp://127.0.0.1:1, false, false, false"
    })
    void aReceiverSlowsOnlyRecordings(String input, String output, boolean loops, boolean watched, boolean byClock) {
        assertThat(Pacing.receivesByClock(input, output, loops, watched)).isEqualTo(byClock);
    }

    @ParameterizedTest
    @CsvSource({
        ", , false, false, false, false",
        "a.ts, , true, false, true, true",
        "a.ts, , true, true, true, false",
        "a.ts, , false, true, true, false",
        "udp://127.0.0.1:1, , false, true, true, true",
        "a.ts, udp://127.0.0.1:1, false, false, true, true"
    })
    void aLoopbackInRealTimeWarmsUpUnlessAFileIsWatched(
            @Nullable String input,
            @Nullable String output,
            boolean loops,
            boolean watched,
            boolean byClock,
            boolean warmsUp) {
        assertThat(Pacing.loopsBackByClock(input, output, loops, watched)).isEqualTo(byClock);
        assertThat(Pacing.warmsUpLoopback(input, output, loops, watched)).isEqualTo(warmsUp);
    }
}
