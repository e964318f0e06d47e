package org.nucast.soapy.radio;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** Habits of drivers that the simulated one does not have. At 1 Msample/s a sample lasts 1000 ns. */
class GapCounterTest {
    private final GapCounter counter = new GapCounter(1e6);

    private void receive(long timeNs, int count) {
        counter.stamped(timeNs);
        counter.received(count);
    }

    @Test
    void fragmentsMayRepeatTheirBuffersStampOrHaveNone() {
        receive(1_700_000_000_000_000_000L, 100);
        receive(1_700_000_000_000_000_000L, 100);
        counter.received(50);
        receive(1_700_000_000_000_250_001L, 100);
        assertThat(counter.gaps()).isZero();
    }

    @Test
    void aClockThatIsSetBackIsNoGap() {
        receive(5_000_000, 100);
        receive(0, 100);
        receive(100_000, 100);
        assertThat(counter.gaps()).isZero();
    }

    @Test
    void aGapCountsOnceHoweverOftenItIsTold() {
        receive(0, 100);
        counter.reported();
        counter.reported();
        receive(600_000, 100);
        receive(710_000, 100);
        assertThat(counter.gaps()).isEqualTo(2);
        assertThat(counter.lostSamples()).isEqualTo(510);
    }
}
