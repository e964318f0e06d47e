package org.nucast.io.internal.udp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.SampleSource;
import org.nucast.io.ByteSource;
import org.nucast.io.Endpoints;
import org.nucast.io.Samples;

class UdpTest {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

    private static int freePort() throws IOException {
        try (DatagramSocket socket = new DatagramSocket(0, LOOPBACK)) {
            return socket.getLocalPort();
        }
    }

    private static void send(int port, byte[] datagram) throws IOException {
        try (DatagramSocket socket = new DatagramSocket(0, LOOPBACK)) {
            socket.send(new DatagramPacket(datagram, datagram.length, LOOPBACK, port));
        }
    }

    private static byte[] packets(int count) {
        byte[] bytes = new byte[188 * count];
        new SplittableRandom(count).nextBytes(bytes);
        IntStream.range(0, count).forEach(n -> bytes[188 * n] = 0x47);
        return bytes;
    }

    private static byte[] readAll(ByteSource source) throws IOException {
        ByteBuffer all = ByteBuffer.allocate(1 << 17);
        while (source.read(all, ByteSource.SHORT_WAIT) >= 0) {
            assertThat(all.hasRemaining()).isTrue();
        }
        return Arrays.copyOf(all.array(), all.position());
    }

    private static void awaitArrival(ByteSource source, long bytes) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(30);
        while (source.traffic().arrivedBytes() < bytes && System.nanoTime() - deadline < 0) {
            LockSupport.parkNanos(1_000_000);
        }
    }

    @Test
    void joinsDatagramsOfAnySizeAndEndsWhenIdle() throws IOException {
        int port = freePort();
        byte[] stream = packets(200);
        try (ByteSource source = new Endpoints().idle(Duration.ofMillis(1)).openPayload("udp://@:" + port)) {
            assertThat(source.read(ByteBuffer.allocate(1), Duration.ofMillis(5)))
                    .isZero();
            int sent = 0;
            for (int size : new int[] {1472, 1, 0, 1316, 30_000, 4811}) {
                send(port, Arrays.copyOfRange(stream, sent, sent + size));
                sent += size;
            }
            awaitArrival(source, sent);

            assertThat(readAll(source)).isEqualTo(stream);
        }
    }

    @Test
    void aStopStillDeliversWhatHasArrived() throws IOException {
        int port = freePort();
        Endpoints endpoints = new Endpoints();
        try (ByteSource source = endpoints.openPayload("rtp://127.0.0.1:" + port)) {
            try (OutputStream rtp = endpoints.createPayload("rtp://127.0.0.1:" + port)) {
                rtp.write(packets(35));
            }
            while (source.traffic().arrivedBytes() < 35 * 188) {
                source.read(ByteBuffer.allocate(0), ByteSource.SHORT_WAIT); // The first datagrams wait for a reader.
            }
            endpoints.stop();

            assertThat(readAll(source)).isEqualTo(packets(35));
        }
    }

    @Test
    void sendsSevenPacketsToEveryDatagramButAddsNothingToAFile() throws IOException {
        try (DatagramSocket player = new DatagramSocket(0, LOOPBACK)) {
            player.setSoTimeout(30_000);
            try (OutputStream out = new Endpoints().createPayload("udp://127.0.0.1:" + player.getLocalPort())) {
                out.write(packets(5));
                out.write(packets(11));
            }
            try (OutputStream out = new Endpoints().createPayload("udp://127.0.0.1:" + player.getLocalPort())) {
                out.write(new byte[376]);
            }
            for (int size : new int[] {1316, 1316, 1316, 376}) {
                DatagramPacket datagram = new DatagramPacket(new byte[2000], 2000);
                player.receive(datagram);
                assertThat(datagram.getLength()).isEqualTo(size);
            }
        }
    }

    @Test
    void countsWhatFindsTheBufferFull() throws IOException {
        int port = freePort();
        try (ByteSource source = new UdpSource(UdpAddress.parse("udp://:" + port), 3000, Unwrapper.NONE)) {
            for (int n = 0; n < 5; n++) {
                send(port, packets(7));
            }
            send(port, packets(1));
            awaitArrival(source, 36 * 188);

            assertThat(source.traffic()).isEqualTo(new ByteSource.Traffic(36 * 188, 21 * 188));
        }
    }

    @ParameterizedTest
    @CsvSource({"udp", "rtp"})
    void samplesTravelOverUdpAndNanBecomesZero(String scheme) throws IOException {
        String name = scheme + "://127.0.0.1:" + freePort();
        SampleSource source = new Endpoints().openSource(name);
        try (SampleSink sink = new Endpoints().openSink(name, 1e6)) {
            sink.write(new float[] {0.5f, Float.NaN}, 0, 1);
        }

        assertThat(Samples.read(source, 1)).containsExactly(0.5f, 0);
    }

    @ParameterizedTest
    @CsvSource({"udp://127.0.0.1, needs a host and a port", "udp://:70000, 1 to 65535", "udp://:5000?x=1, 'x=1'"})
    void refusesABadAddress(String name, String cause) {
        assertThatThrownBy(() -> UdpAddress.parse(name))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }
}
