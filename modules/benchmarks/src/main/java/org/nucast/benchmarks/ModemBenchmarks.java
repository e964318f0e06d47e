package org.nucast.benchmarks;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.Random;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.channel.Channel;
import org.nucast.dsp.channel.ChannelSettings;
import org.nucast.fec.CodeRate;
import org.nucast.modem.Link;
import org.nucast.modem.Mode;
import org.nucast.modem.Receiver;
import org.nucast.modem.Transmitter;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The whole transmitter and the whole receiver on one thread, in samples; 2K with guard 1/16. */
public class ModemBenchmarks extends Measured {
    private static final int FRAME = Link.SYMBOLS_PER_FRAME * 2176;
    private static final int SUPERFRAME = 4 * FRAME;

    /** Mode, constellation, rate and C/N. */
    @Param({"dvbt qam64 2/3 20", "turbo nuq64-2d 1/2 13.5", "turbo nuq256-2d 3/4 23", "ldpc nuq256-2d 1/2 14.4"})
    public String link;

    private final byte[] packet = new byte[188];
    private final FloatBuffer recording = FloatBuffer.allocate(2 * SUPERFRAME);
    private Transmitter transmitter;
    private Receiver receiver;

    @Setup
    public void record() throws IOException {
        List<String> words = List.of(link.split(" "));
        Link parameters = Link.builder()
                .mode(Mode.parse(words.get(0)))
                .constellation(words.get(1))
                .rate(CodeRate.parse(words.get(2)))
                .build();
        new Random(1).nextBytes(packet);
        packet[0] = 0x47;
        ChannelSettings channel = ChannelSettings.builder(Link.sampleRate(Link.DEFAULT_BANDWIDTH_HZ))
                .cn(Double.parseDouble(words.get(3)))
                .build();
        SampleSink recorder =
                (iq, offset, count) -> recording.put(iq, 2 * offset, Math.min(2 * count, recording.remaining()));
        try (Transmitter source = new Transmitter(parameters, new Channel(channel, recorder))) {
            while (recording.hasRemaining()) {
                source.write(packet);
            }
        }
        transmitter = new Transmitter(parameters, (iq, offset, count) -> {});
        receiver = Receiver.builder().threads(1).build(OutputStream.nullOutputStream());
    }

    @Benchmark
    @OperationsPerInvocation(FRAME)
    public void transmit() throws IOException {
        for (long frame = transmitter.frames(); transmitter.frames() == frame; ) {
            transmitter.write(packet);
        }
    }

    /** The recording repeats without a break in its timing, so the receiver stays locked. */
    @Benchmark
    @OperationsPerInvocation(SUPERFRAME)
    public void receive() throws IOException {
        receiver.write(recording.array(), 0, SUPERFRAME);
    }
}
