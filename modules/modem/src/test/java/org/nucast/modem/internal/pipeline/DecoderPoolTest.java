package org.nucast.modem.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nucast.dsp.internal.run.Tasks;
import org.nucast.modem.FftSize;
import org.nucast.modem.Mimo;

class DecoderPoolTest {
    @Test
    void aFrameDoesNotOvertakeThePractice() throws IOException {
        List<String> events = new CopyOnWriteArrayList<>();
        CountDownLatch decoded = new CountDownLatch(1);
        try (DecoderPool pool = new DecoderPool(2, false)) {
            pool.practise(() -> events.add(comesSoon(decoded) ? "overtaken" : "practised"));
            pool.submit(pool.emptyFrame(FftSize.K2, Mimo.NONE), () -> {
                decoded.countDown();
                return () -> events.add("delivered");
            });
            pool.awaitAllBut(0);
        }
        assertThat(events).containsExactly("practised", "delivered");
    }

    @ParameterizedTest
    @CsvSource({"false, K2, 3", "true, K2, 25", "true, K8, 7"})
    void stalledDecodersHoldTheFrontEndBack(boolean mayLag, FftSize fft, int taken) throws Exception {
        CompletableFuture<Void> released = new CompletableFuture<>();
        List<Integer> delivered = new CopyOnWriteArrayList<>();
        CountDownLatch allowed = new CountDownLatch(taken);
        CountDownLatch oneMore = new CountDownLatch(taken + 1);
        try (DecoderPool pool = new DecoderPool(2, mayLag)) {
            Future<?> frontEnd = Tasks.start("front-end", () -> {
                for (int frame : IntStream.range(0, 40).toArray()) {
                    pool.submit(pool.emptyFrame(fft, Mimo.NONE), () -> {
                        released.join();
                        return () -> delivered.add(frame);
                    });
                    allowed.countDown();
                    oneMore.countDown();
                }
                pool.awaitAllBut(0);
                return null;
            });
            allowed.await();
            assertThat(comesSoon(oneMore)).isFalse();
            released.complete(null);
            Tasks.await(frontEnd);
        }
        assertThat(delivered).hasSize(40).isSorted();
    }

    private static boolean comesSoon(CountDownLatch event) {
        try {
            return event.await(200, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    /** A receiver waits once more on closing, and one exception cannot suppress itself. */
    @Test
    void aFaultIsThrownAsItselfOnlyOnce() throws IOException {
        RuntimeException fault = new ArithmeticException();
        try (DecoderPool pool = new DecoderPool(2, false)) {
            pool.submit(pool.emptyFrame(FftSize.K2, Mimo.NONE), () -> {
                throw fault;
            });
            assertThatThrownBy(() -> pool.awaitAllBut(0)).isSameAs(fault);
            assertThatThrownBy(() -> pool.awaitAllBut(0)).cause().isSameAs(fault);
        }
    }
}
