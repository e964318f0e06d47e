package org.nucast.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.SampleSource;
import org.nucast.io.internal.samples.PairedSource;
import org.zeromq.SocketType;
import org.zeromq.ZContext;
import org.zeromq.ZMQ;

@Timeout(60)
class TwoChannelsTest {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
    private static final StreamInfo INFO = StreamInfo.at(2e6);

    @TempDir
    Path folder;

    private static float[] ramp(int values) {
        float[] iq = new float[2 * values];
        IntStream.range(0, iq.length).forEach(n -> iq[n] = n);
        return iq;
    }

    private String write(String file, int values, int channels) throws IOException {
        String name = folder.resolve(file).toString();
        try (SampleSink sink = new Endpoints().openSink(name, null, INFO, channels)) {
            sink.write(ramp(values), 0, 3);
            sink.write(ramp(values), 3, values - 3);
        }
        return name;
    }

    @ParameterizedTest
    @CsvSource({"a.cf32, 2", "a.sigmf-meta, 2", "a.sigmf-meta, 0", "a.sigmf, 2", "a.sigmf, 0"})
    void filesGiveBackBothChannels(String file, int asked) throws IOException {
        SampleInput input = new Endpoints().openSource(write(file, 10, 2), null, false, asked);
        assertThat(input.channels()).isEqualTo(2);
        assertThat(input.length()).hasValue(10);
        assertThat(Samples.read(input, 100)).isEqualTo(ramp(10));
    }

    @Test
    void aCutOffEndDoesNotSwapTheChannelsOfALoop() throws IOException {
        SampleInput input = new Endpoints().openSource(write("a.cf32", 3, 1), null, true, 2);
        assertThat(Samples.read(input, 4)).containsExactly(0, 1, 2, 3, 0, 1, 2, 3);
    }

    @Test
    void oddReadsBecomeWholeInstants() throws IOException {
        FloatBuffer left = FloatBuffer.wrap(ramp(9));
        SampleSource threes = (iq, offset, count) -> {
            int part = Math.min(Math.min(count, 3), left.remaining() / 2);
            left.get(iq, 2 * offset, 2 * part);
            return part == 0 ? -1 : part;
        };
        SampleSource paired = new PairedSource(threes);
        float[] iq = new float[40];
        assertThat(List.of(paired.read(iq, 0, 8), paired.read(iq, 2, 8), paired.read(iq, 6, 8), paired.read(iq, 8, 8)))
                .containsExactly(2, 4, 2, -1);
        assertThat(iq).startsWith(ramp(8));
    }

    @Test
    void capturesCountInstants() throws IOException {
        Files.write(folder.resolve("a.sigmf-data"), Samples.hex("ff 10203040 ffff 50607000"));
        Path meta = Files.writeString(folder.resolve("a.sigmf-meta"), """
                {"global": {"core:datatype": "ci8", "core:num_channels": 2}, "captures": [
                  {"core:sample_start": 0, "core:header_bytes": 1}, {"core:sample_start": 1, "core:header_bytes": 2}]}
                """);
        assertThat(Samples.read(new Endpoints().openSource(meta.toString(), null, false, 2), 100))
                .containsExactly(0.125f, 0.25f, 0.375f, 0.5f, 0.625f, 0.75f, 0.875f, 0);
    }

    @ParameterizedTest
    @CsvSource({"a.sigmf-meta, 2, 1", "a.sigmf, 1, 2", "a.wav, 1, 2"})
    void anotherNumberOfChannelsIsRefusedByName(String file, int written, int asked) throws IOException {
        String name = write(file, 4, written);
        assertThatThrownBy(() -> new Endpoints().openSource(name, null, false, asked))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll(name, "one channel", "2 channels");
    }

    @Test
    void wavAndProvidersOfOneChannelRefuseTwo() {
        assertThatThrownBy(() -> write("a.wav", 4, 2)).hasMessageContainingAll("a.wav", "one channel");
        Endpoints endpoints = new Endpoints().provider(new SampleProvider() {
            @Override
            public boolean handles(String name) {
                return true;
            }

            @Override
            public SampleSource openSource(String name) {
                return (_, _, _) -> -1;
            }

            @Override
            public SampleSink openSink(String name, double sampleRate) {
                return (_, _, _) -> {};
            }
        });
        assertThatThrownBy(() -> endpoints.openSource("one://", null, false, 2)).hasMessageStartingWith("one://");
        assertThatThrownBy(() -> endpoints.openSink("one://", null, INFO, 2)).hasMessageStartingWith("one://");
    }

    @Test
    void datagramsHoldWholeInstants() throws IOException {
        try (DatagramSocket socket = new DatagramSocket(0, LOOPBACK)) {
            try (SampleSink sink = new Endpoints().openSink("udp://:" + socket.getLocalPort(), null, INFO, 2)) {
                sink.write(ramp(187), 0, 187);
            }
            DatagramPacket datagram = new DatagramPacket(new byte[2000], 2000);
            for (int bytes : new int[] {92 * 16, 16}) {
                socket.receive(datagram);
                assertThat(datagram.getLength()).isEqualTo(bytes);
            }
        }
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, LOOPBACK)) {
            return socket.getLocalPort();
        }
    }

    /** A peer that connects keeps its messages while a stalled handshake is tried again. */
    private static ZMQ.Socket connect(ZContext context, SocketType type, int port) {
        ZMQ.Socket peer = context.createSocket(type);
        peer.setHandshakeIvl(1000);
        peer.connect("tcp://127.0.0.1:" + port);
        return peer;
    }

    @Test
    void zeroMqCountsItemsOfTwoSamples() throws Exception {
        try (ZContext context = new ZContext()) {
            int port = freePort();
            ZMQ.Socket peer = connect(context, SocketType.REQ, port);
            String name = "zmq-rep://:" + port + "?tags";
            FutureTask<Boolean> sending = new FutureTask<>(() -> {
                try (SampleSink sink = new Endpoints().openSink(name, null, INFO, 2)) {
                    sink.write(ramp(12), 0, 12);
                }
                return true;
            });
            Thread.ofPlatform().daemon().start(sending);
            byte[] threeItems = {3, 0, 0, 0};
            peer.send(threeItems);
            peer.recv();
            peer.send(threeItems);
            ByteBuffer second = ByteBuffer.wrap(peer.recv()).order(ByteOrder.LITTLE_ENDIAN);
            peer.send(threeItems);
            assertThat(second.getLong(3)).as("offset").isEqualTo(3);
            assertThat(second.limit()).isEqualTo(19 + 3 * 16);
            assertThat(second.getFloat(19)).isEqualTo(12);
            sending.get();
        }
    }

    @Test
    void aMessageOfHalfAnItemIsRefused() throws IOException {
        try (ZContext context = new ZContext()) {
            int port = freePort();
            SampleInput input = new Endpoints().openSource("zmq-pull://:" + port + "?bind", null, false, 2);
            connect(context, SocketType.PUSH, port).send(new byte[3 * 8]);
            assertThatThrownBy(() -> Samples.read(input, 2)).hasMessageContaining("vector length to 2");
        }
    }
}
