package org.nucast.io.zmq;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.SampleSource;
import org.zeromq.SocketType;
import org.zeromq.ZContext;
import org.zeromq.ZMQ;

/** Both ends in one process. GNU Radio's own blocks are in the command line's integration tests. */
@Timeout(120)
class ZmqEndpointTest {
    private static final double RATE = 10e6;
    private static final int SAMPLES = 100_003;

    private int port;

    @BeforeEach
    void findPort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = socket.getLocalPort();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "push, pull, true",
        "push?connect&tags, pull?bind, false",
        "rep?tags, req, false",
        "rep?connect, req?bind, true",
        "pub?key=video&tags, sub, true",
        "pub?connect&key=video, sub?bind&key=vid, false"
    })
    void everySampleArrivesWhicheverSideStartsFirst(String sender, String receiver, boolean senderFirst)
            throws Exception {
        Future<?> sending = inBackground(() -> {
            Thread.sleep(senderFirst ? 0 : 200);
            return sendRamp(sender, SAMPLES);
        });
        Thread.sleep(senderFirst ? 200 : 0);
        try (SampleSource source = endpoint(receiver).openSource()) {
            assertThat(read(source, SAMPLES)).isEqualTo(ramp(SAMPLES));
            sending.get();
        }
    }

    @ParameterizedTest
    @CsvSource({"push, pull", "rep, req", "push?connect, pull?bind", "rep?connect, req?bind"})
    void aSourceGoesOnWhenItsSenderRestarts(String sender, String receiver) throws Exception {
        try (SampleSource source = endpoint(receiver).openSource()) {
            for (int run = 0; run < 2; run++) {
                Future<?> sending = inBackground(() -> sendRamp(sender, SAMPLES));
                assertThat(read(source, SAMPLES)).isEqualTo(ramp(SAMPLES));
                sending.get();
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"push, pull", "rep, req", "push?connect, pull?bind", "rep?connect, req?bind"})
    void aSinkGoesOnWhenItsReceiverRestarts(String sender, String receiver) throws Exception {
        AtomicBoolean stopping = new AtomicBoolean();
        Future<?> sending = sendUntil(stopping, sender, new AtomicInteger());
        for (int run = 0; run < 2; run++) {
            try (SampleSource source = endpoint(receiver).openSource()) {
                assertThat(read(source, SAMPLES)).containsOnly(1);
            }
        }
        stopping.set(true);
        sending.get();
    }

    @Test
    void aStalledReceiverHoldsTheSenderUp() throws Exception {
        AtomicBoolean stopping = new AtomicBoolean();
        AtomicInteger megabytes = new AtomicInteger();
        Future<?> sending = sendUntil(stopping, "push", megabytes);
        try (SampleSource source = endpoint("pull").openSource()) {
            read(source, 1);
            Thread.sleep(700);
            assertThat(megabytes.get()).isLessThan(64);
            stopping.set(true);
            sending.get();
        }
    }

    @Test
    void tagsAreSentAndHeard() throws Exception {
        List<StreamTag> tags = new ArrayList<>();
        try (SampleSource source = endpoint("pull").openSource(tags::add)) {
            Future<?> sending = inBackground(() -> sendRamp("push?tag=rx_freq:1.2e9,tag=note:hello", SAMPLES));
            read(source, SAMPLES);
            sending.get();
        }
        assertThat(tags)
                .containsExactly(
                        new StreamTag(0, "rx_freq", 1.2e9),
                        new StreamTag(0, "note", "hello"),
                        new StreamTag(0, "rx_rate", RATE));
    }

    @Test
    void aPeerThatNeverAppearsIsReported() throws Exception {
        assertThatThrownBy(() -> sendRamp("push?wait=0.1", 1)).hasMessageContaining("no ZMQ PULL Source has connected");
        assertThatThrownBy(() -> sendRamp("rep?wait=0.1", 1)).hasMessageContaining("no ZMQ REQ Source has connected");
        assertThatThrownBy(() -> sendRamp("pub?wait=0.1", 1)).hasMessageContaining("no ZMQ SUB Source has connected");
        try (SampleSource source = endpoint("req?wait=0.1").openSource()) {
            assertThatThrownBy(() -> read(source, 1))
                    .isInstanceOf(IOException.class)
                    .hasMessageContaining("no ZMQ REP Sink is listening");
        }
    }

    @Test
    void aPeerOfTheWrongKindIsNoPeer() throws Exception {
        try (SampleSink _ = endpoint("pub").openSink(RATE);
                SampleSource source = endpoint("pull?wait=1.5").openSource()) {
            assertThatThrownBy(() -> read(source, 1)).hasMessageContaining("ZMQ PUSH Sink");
        }
    }

    @Test
    void aTakenPortIsReported() throws Exception {
        try (SampleSink _ = endpoint("push").openSink(RATE)) {
            assertThatThrownBy(() -> endpoint("pub").openSink(RATE)).hasMessageContaining("the port is taken");
        }
    }

    @ParameterizedTest
    @CsvSource({"12, type to complex", "67108872, over the limit of 64 MiB"})
    void aBadFirstMessageIsRefused(int bytes, String cause) throws Exception {
        try (ZContext context = new ZContext();
                SampleSource source = endpoint("pull?bind").openSource()) {
            pushFrom(context).send(new byte[bytes]);
            assertThatThrownBy(() -> read(source, 1))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining(cause);
        }
    }

    @Test
    void aLaterBadMessageIsSkipped() throws Exception {
        try (ZContext context = new ZContext();
                SampleSource source = endpoint("pull?bind").openSource()) {
            ZMQ.Socket peer = pushFrom(context);
            peer.send(MessageWriter.plain().pack(ramp(2), 0, 1));
            peer.send(new byte[12]);
            peer.send(MessageWriter.plain().pack(ramp(2), 1, 1));
            assertThat(read(source, 2)).isEqualTo(ramp(2));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "zmq-pull://localhost, write it like",
        "zmq-pair://localhost:1, choose from",
        "zmq-pull://localhost:70000, a port lies",
        "zmq-pull://localhost:1?fast, is no option",
        "zmq-pull://localhost:1?key=a, only zmq-pub and zmq-sub",
        "zmq-pull://localhost:1?hwm=0, from 1 to 10000",
        "zmq-push://localhost:1, 'ZMQ PUSH Sink, use zmq-pull'"
    })
    void badNamesAreRefused(String name, String cause) {
        assertThatThrownBy(() -> ZmqEndpoint.parse(name).openSource())
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }

    /** Takes a name without its host and port, such as {@code pull?bind}. */
    private ZmqEndpoint endpoint(String roleAndOptions) {
        return ZmqEndpoint.parse(roleAndOptions.replaceFirst("^\\w+", "zmq-$0://:" + port));
    }

    private ZMQ.Socket pushFrom(ZContext context) {
        ZMQ.Socket socket = context.createSocket(SocketType.PUSH);
        // JeroMQ's handshake stalls now and then, and would be tried again only after 30 s.
        socket.setHandshakeIvl(1000);
        socket.connect("tcp://127.0.0.1:" + port);
        return socket;
    }

    private int sendRamp(String sender, int samples) throws IOException {
        try (SampleSink sink = endpoint(sender).openSink(RATE)) {
            sink.write(ramp(samples), 0, samples);
        }
        return samples;
    }

    private Future<?> sendUntil(AtomicBoolean stopping, String sender, AtomicInteger megabytes) {
        float[] ones = new float[1 << 18];
        Arrays.fill(ones, 1);
        return inBackground(() -> {
            try (SampleSink sink = endpoint(sender).openSink(RATE, stopping::get)) {
                while (!stopping.get()) {
                    sink.write(ones, 0, ones.length / 2);
                    megabytes.incrementAndGet();
                }
            }
            return megabytes;
        });
    }

    private static Future<?> inBackground(Callable<?> work) {
        FutureTask<?> task = new FutureTask<>(work);
        Thread.ofPlatform().daemon().start(task);
        return task;
    }

    private static float[] read(SampleSource source, int samples) throws IOException {
        float[] iq = new float[2 * samples];
        for (int got = 0; got < samples; ) {
            got += source.read(iq, got, Math.min(samples - got, 5000));
        }
        return iq;
    }

    private static float[] ramp(int samples) {
        float[] iq = new float[2 * samples];
        for (int i = 0; i < iq.length; i++) {
            iq[i] = i;
        }
        return iq;
    }
}
