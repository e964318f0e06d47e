package org.nucast.modem.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.nucast.modem.FftSize;
import org.nucast.modem.Mimo;

class DecoderPoolTest {
    @Test
    void aFrameDoesNotOvertakeThePractice() throws IOException {
        List<String> events = new CopyOnWriteArrayList<>();
        CountDownLatch decoded = new CountDownLatch(1);
        try (DecoderPool pool = new DecoderPool(2)) {
            pool.practise(() -> events.add(comesSoon(decoded) ? "overtaken" : "practised"));
            pool.submit(pool.emptyFrame(FftSize.K2, Mimo.NONE), () -> {
                decoded.countDown();
                return () -> events.add("delivered");
            });
            pool.awaitAllBut(0);
        }
        assertThat(events).containsExactly("practised", "delivered");
    }

    private static boolean comesSoon(CountDownLatch event) {
        try {
            return event.await(200, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }
}
