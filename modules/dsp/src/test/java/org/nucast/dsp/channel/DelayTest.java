package org.nucast.dsp.channel;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.nucast.dsp.internal.run.StopSignal;

class DelayTest {
    @Test
    void aLongDelayEndsWhenTheRunIsInterrupted() throws IOException {
        AtomicLong written = new AtomicLong();
        Delay delay = StopSignal.during(
                () -> written.get() > 10_000, () -> new Delay(1 << 24, (_, _, count) -> written.addAndGet(count)));
        delay.write(new float[2], 0, 1);

        assertThat(written.get()).isBetween(10_000L, 20_000L);
    }
}
