package org.nucast.modem.internal.pipeline;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.stream.Stream;
import org.nucast.constellation.Cells;
import org.nucast.constellation.Demapping;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.channel.Channel;
import org.nucast.dsp.channel.ChannelSettings;
import org.nucast.modem.CellCode;
import org.nucast.modem.DecoderSettings;
import org.nucast.modem.FftSize;
import org.nucast.modem.Link;
import org.nucast.modem.Mode;
import org.nucast.modem.Receiver;
import org.nucast.modem.Transmitter;
import org.nucast.modem.internal.mode.Modes;
import org.nucast.modem.internal.ofdm.Tuning;
import org.nucast.modem.internal.packet.PacketOutput;
import org.nucast.modem.internal.signalling.Scheme;
import org.nucast.modem.internal.signalling.Tps;
import org.nucast.modem.internal.signalling.UnsupportedSignalException;

/** Practice runs on made-up signals. Vector code is a hundred times too slow until Java has compiled it. */
public final class WarmUp {
    private static final int FRAMES = 24;

    private static final int PRACTICE_CELLS = 3000;

    private WarmUp() {}

    public static void transmitter(Link link) {
        send(
                link.toBuilder()
                        .interleavedFrames(Math.min(1, link.interleavedFrames()))
                        .build(),
                4 * FRAMES * FftSize.K2.points() / link.fft().points(),
                (iq, offset, count) -> {});
    }

    public static void receiver() {
        for (Mode mode : Stream.of(Mode.values()).filter(Mode::carriesPackets).toList()) {
            // A mistuned, noisy channel takes the receiver down the paths that a real one does.
            ChannelSettings channel = ChannelSettings.builder(Link.sampleRate(Link.DEFAULT_BANDWIDTH_HZ))
                    .cn(16)
                    .frequencyOffset(3000)
                    .clockOffset(10)
                    .build();
            Receiver receiver = Receiver.builder().threads(1).build(OutputStream.nullOutputStream());
            send(Link.builder().mode(mode).build(), FRAMES, new Channel(channel, receiver));
        }
    }

    /** Decodes a few empty blocks of the link that a TPS names, if that alone says what the link is. */
    static void decoder(Tps tps, Tuning tuning, Demapping demapping) {
        Scheme scheme;
        try {
            scheme = Modes.parse(tps, tuning.fft()).scheme();
        } catch (UnsupportedSignalException e) {
            return;
        }
        if (scheme.mode().carriesPackets() && scheme.table() == null) {
            CellCode code = CellCode.of(
                    scheme.builder(tuning.fft(), tuning.guard()).build(), new DecoderSettings(demapping, 1));
            int blocks = Math.ceilDiv(PRACTICE_CELLS, code.blockCells());
            Cells cells = new Cells(blocks * code.blockCells());
            Arrays.fill(cells.weight(), 100);
            code.decode(cells, blocks, new byte[blocks * code.blockBytes()]);
        }
    }

    private static void send(Link link, int frames, SampleSink sink) {
        byte[] packet = new byte[PacketOutput.PACKET_BYTES];
        packet[0] = PacketOutput.SYNC;
        try (Transmitter transmitter = new Transmitter(link, sink)) {
            while (transmitter.frames() < frames) {
                transmitter.write(packet);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
