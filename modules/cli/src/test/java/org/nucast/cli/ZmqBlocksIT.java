package org.nucast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.SampleSource;
import org.nucast.io.zmq.StreamTag;
import org.nucast.io.zmq.ZmqEndpoint;

/** The endpoints against all six of GNU Radio's ZeroMQ stream blocks. */
@Timeout(180)
class ZmqBlocksIT {
    private static final Path RELAY = Program.ROOT.resolve("modules/cli/src/test/python/relay.py");
    private static final float[] SENT = Exchange.signal(300_007, 1);

    @TempDir
    Path folder;

    private String python;
    private Exchange exchange;

    @BeforeEach
    void prepare() throws IOException {
        python = Outside.assumeGnuRadio();
        exchange = Exchange.onFreePorts();
    }

    @ParameterizedTest
    @CsvSource({"push, pull", "rep, req"})
    void nothingIsLostWhenEitherSideRestarts(String sender, String receiver) throws Exception {
        try (SampleSource source = exchange.openSource(receiver)) {
            try (Program _ = relay(receiver, sender, "")) {
                assertThat(exchange.roundTrip(sender, SENT, source)).isEqualTo(SENT);
                assertThat(exchange.roundTrip(sender, SENT, source)).isEqualTo(SENT);
            }
            try (Program _ = relay(receiver, sender, "")) {
                assertThat(exchange.roundTrip(sender, SENT, source)).isEqualTo(SENT);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"push, pull", "rep, req"})
    void tagsPassBothWays(String sender, String receiver) throws Exception {
        List<StreamTag> tags = new ArrayList<>();
        try (Program _ = relay(receiver, sender, "--tags");
                SampleSource source =
                        ZmqEndpoint.parse(exchange.sourceName(receiver)).openSource(tags::add)) {
            assertThat(exchange.roundTrip(sender + "?tag=rx_freq:1.2e9", SENT, source))
                    .isEqualTo(SENT);
        }
        assertThat(tags)
                .contains(new StreamTag(0, "rx_rate", Exchange.RATE), new StreamTag(0, "rx_freq", 1.2e9))
                .contains(new StreamTag(0, "packet_len", 5000L), new StreamTag(300_000, "packet_len", 5000L));
    }

    /** GNU Radio's publisher waits for no one, so zeros go first until they come back. */
    @ParameterizedTest
    @CsvSource({"pub, ''", "pub?key=video&tags, --key video --tags"})
    void publishersAndSubscribersAgreeOnKeys(String sender, String options) throws Exception {
        AtomicBoolean heard = new AtomicBoolean();
        try (Program _ = relay("sub", "pub", options);
                SampleSource source = exchange.openSource("sub")) {
            Future<?> sending = Exchange.inBackground(() -> {
                try (SampleSink sink = exchange.openSink(sender)) {
                    while (!heard.get()) {
                        sink.write(new float[2], 0, 1);
                        Thread.sleep(10);
                    }
                    sink.write(new float[] {1, 1}, 0, 1);
                    sink.write(SENT, 0, SENT.length / 2);
                }
                return SENT;
            });
            while (Exchange.read(source, 1)[0] == 0) {
                heard.set(true);
            }
            assertThat(Exchange.read(source, SENT.length / 2)).isEqualTo(SENT);
            sending.get();
        }
    }

    private Program relay(String source, String sink, String options) throws IOException {
        String arguments = "%s %d %s %d %s".formatted(source, exchange.up(), sink, exchange.down(), options);
        List<String> command = new ArrayList<>(List.of(python, RELAY.toString()));
        command.addAll(List.of(arguments.strip().split(" ", -1)));
        return Program.start(folder, command);
    }
}
