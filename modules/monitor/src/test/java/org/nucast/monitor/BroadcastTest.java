package org.nucast.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class BroadcastTest {
    private final Broadcast broadcast = new Broadcast();

    private void put(int from, int to) {
        for (int number = from; number < to; number++) {
            broadcast.put(
                    ByteBuffer.allocate(Broadcast.PACKET_BYTES).putInt(number).array());
        }
    }

    private static int[] numbers(ByteArrayOutputStream stream) {
        assertThat(stream.size() % Broadcast.PACKET_BYTES).isZero();
        ByteBuffer bytes = ByteBuffer.wrap(stream.toByteArray());
        return IntStream.range(0, stream.size() / Broadcast.PACKET_BYTES)
                .map(n -> bytes.getInt(n * Broadcast.PACKET_BYTES))
                .toArray();
    }

    @Test
    void aViewerGetsEveryPacketFromItsArrivalAcrossTheEndOfTheRing() throws Exception {
        int start = Broadcast.RING_PACKETS - 100;
        try (Broadcast.Viewer _ = broadcast.join()) {
            put(0, start);
            Broadcast.Viewer late = broadcast.join();
            put(start, start + 1000);
            broadcast.close();
            ByteArrayOutputStream player = new ByteArrayOutputStream();
            late.copyTo(player);
            assertThat(numbers(player))
                    .isEqualTo(IntStream.range(start, start + 1000).toArray());
        }
    }

    @Test
    void aStuckPlayerHoldsNothingUpAndThenSkipsAhead() throws Exception {
        int newest = 5 * Broadcast.RING_PACKETS;
        CompletableFuture<Boolean> stuck = new CompletableFuture<>();
        CompletableFuture<Boolean> freed = new CompletableFuture<>();
        CompletableFuture<Boolean> caughtUp = new CompletableFuture<>();
        ByteArrayOutputStream player = new ByteArrayOutputStream() {
            @Override
            public synchronized void write(byte[] bytes, int offset, int length) {
                stuck.complete(true);
                freed.join();
                super.write(bytes, offset, length);
            }

            @Override
            public void flush() throws IOException {
                if (caughtUp.complete(true)) {
                    put(newest, newest + 2);
                    broadcast.close();
                }
            }
        };
        Broadcast.Viewer viewer = broadcast.join();
        put(0, 1);
        FutureTask<Boolean> playing = new FutureTask<>(() -> {
            viewer.copyTo(player);
            return true;
        });
        Thread.ofVirtual().start(playing);
        stuck.join();
        put(1, newest);
        freed.complete(true);
        playing.get();
        assertThat(numbers(player)).containsExactly(0, newest, newest + 1);
    }

    @Test
    void viewersAreLimitedAndOneThatLeavesMakesRoom() throws Refusal {
        List<Broadcast.Viewer> viewers = new ArrayList<>();
        while (viewers.size() < Broadcast.MAX_VIEWERS) {
            viewers.add(broadcast.join());
        }
        assertThatThrownBy(broadcast::join).hasMessageContaining("8 players");
        viewers.getFirst().close();
        assertThat(broadcast.join()).isNotNull();
    }
}
