package org.nucast.modem;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.nucast.dsp.channel.Channel;
import org.nucast.dsp.channel.ChannelSettings;
import org.nucast.fec.CodeRate;

/** Numbered packets through a transmitter, some channel and a receiver, and a check of what comes out. */
public final class Trial {
    public static final double SAMPLE_RATE = Link.sampleRate(8e6);

    public final ByteArrayOutputStream output = new ByteArrayOutputStream();
    public final Receiver receiver;
    int sent;

    public Trial() {
        this(Receiver.builder(), SAMPLE_RATE);
    }

    Trial(Receiver.Builder builder, double sampleRate) {
        receiver = builder.sampleRate(sampleRate).threads(2).build(output);
    }

    public static ChannelSettings.Builder channel() {
        return ChannelSettings.builder(SAMPLE_RATE);
    }

    public static Link.Builder link(String constellation, String rate) {
        return Link.builder().constellation(constellation).rate(CodeRate.parse(rate));
    }

    static Trial run(Link.Builder link, ChannelSettings.Builder channel, int frames) throws IOException {
        Trial trial = new Trial();
        try (Transmitter transmitter = new Transmitter(link.build(), new Channel(channel.build(), trial.receiver))) {
            trial.sendUntil(transmitter, frames);
        }
        return trial;
    }

    /** The samples of a whole transmission. */
    float[] record(Link link, int frames) throws IOException {
        List<float[]> pieces = new ArrayList<>();
        try (Transmitter transmitter = new Transmitter(
                link, (iq, offset, count) -> pieces.add(Arrays.copyOfRange(iq, 2 * offset, 2 * (offset + count))))) {
            sendUntil(transmitter, frames);
        }
        FloatBuffer all = FloatBuffer.allocate(
                pieces.stream().mapToInt(piece -> piece.length).sum());
        pieces.forEach(all::put);
        return all.array();
    }

    /** Sends packets until frame number {@code frames} has begun, and at least one. */
    public void sendUntil(Transmitter transmitter, long frames) throws IOException {
        do {
            transmitter.write(packet(sent++));
        } while (transmitter.frames() < frames);
    }

    static byte[] packet(int number) {
        byte[] packet = new byte[188];
        new Random(number).nextBytes(packet);
        ByteBuffer.wrap(packet).putInt(0x47010010).putInt(number);
        return packet;
    }

    /** The numbers of the packets passed as good, having checked that each is whole and that they are in order. */
    List<Integer> delivered() {
        byte[] bytes = output.toByteArray();
        List<Integer> numbers = new ArrayList<>();
        int flagged = 0;
        for (int at = 0; at < bytes.length; at += 188) {
            ByteBuffer packet = ByteBuffer.wrap(Arrays.copyOfRange(bytes, at, at + 188));
            if (packet.get(1) < 0) {
                flagged++;
            } else if (packet.getInt(0) != 0x471FFF10) {
                assertThat(Arrays.equals(packet.array(), packet(packet.getInt(4))))
                        .as("a packet passed as good is whole")
                        .isTrue();
                numbers.add(packet.getInt(4));
            }
        }
        assertThat(numbers).isSorted().doesNotHaveDuplicates();
        assertThat(status().packetsUncorrected()).isEqualTo(flagged);
        return numbers;
    }

    int lost() {
        return sent - delivered().size();
    }

    public ReceiverStatus status() {
        return receiver.status();
    }
}
