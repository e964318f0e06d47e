package org.nucast.io.ts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nucast.io.ByteSource;

class LiveSourceTest {
    /** 5000 packets a second. */
    private static final double LINK_RATE = 1504 * 5000;

    private final byte[] buffer = new byte[20 * 188];
    private final Deque<byte[]> waiting = new ArrayDeque<>();
    private long nanos;

    private int readWaiting(byte[] packets, int first, int count, Duration wait) {
        nanos += waiting.isEmpty() ? wait.toNanos() : 0;
        int done = 0;
        for (; done < count && !waiting.isEmpty(); done++) {
            System.arraycopy(waiting.remove(), 0, packets, (first + done) * 188, 188);
        }
        return done;
    }

    @Test
    void anOutputWithItsOwnClockAlwaysGetsWhatItAsksFor() throws IOException {
        waiting.addAll(Streams.numbered(0x100, 3));
        List<byte[]> sent = Streams.read(NullPadder.always(this::readWaiting), 14);

        assertThat(sent).hasSize(14);
        assertThat(Streams.numbers(sent)).containsExactly(0, 1, 2);
        assertThat(nanos).isZero();
    }

    @Test
    void aSlowSourceIsPaddedToTheLinksRate() throws IOException {
        PacketSource padder = NullPadder.byClock(this::readWaiting, () -> LINK_RATE, () -> nanos);
        int sent = 0;
        for (int round = 0; nanos < 2_000_000_000L; round++) {
            if (round % 5 == 0) {
                waiting.addAll(Streams.numbered(0x100, 7));
            }
            sent += padder.read(buffer, 0, 20, ByteSource.SHORT_WAIT);
        }

        assertThat(sent).isCloseTo(10_000, within(20));
    }

    @Test
    void aFastSourceGetsNoPadding() throws IOException {
        waiting.addAll(Streams.numbered(0x100, 700));
        PacketSource padder = NullPadder.byClock(this::readWaiting, () -> LINK_RATE, () -> nanos += 1_000_000);

        assertThat(Streams.numbers(Streams.read(padder, 700))).hasSize(700);
    }

    @ParameterizedTest
    @CsvSource({"7e6, 0", "8e6, 2"})
    void aSourceThatWaitsIsJudgedByItsPcr(double bitRate, int warnings) throws IOException {
        List<Double> rates = new ArrayList<>();
        PacketSource stream = Streams.source(Streams.bursty(bitRate, 160, 5_000_000));
        Streams.read(new PcrRateMeter(stream, () -> LINK_RATE, (source, link) -> rates.add(source)));

        assertThat(rates).hasSize(warnings).allMatch(rate -> Math.abs(rate / bitRate - 1) < 0.01);
    }

    @ParameterizedTest
    @CsvSource({"0.98, false", "1.5, true"})
    void onlyASourceAboveTheLinksRateIsReported(double share, boolean reported) {
        List<Double> rates = new ArrayList<>();
        ArrivalMeter meter = new ArrivalMeter((source, link) -> rates.add(source / link));
        for (int millis = 0; millis < 10_000; millis += 2) {
            int burstsArrived = millis / 200; // Five bursts a second, as from a multiplexer.
            meter.observe(millis * 1_000_000L, (long) (burstsArrived * share * LINK_RATE / 8 / 5), LINK_RATE);
        }

        assertThat(!rates.isEmpty()).isEqualTo(reported);
        assertThat(rates).allMatch(ratio -> Math.abs(ratio - share) < 0.2);
    }
}
