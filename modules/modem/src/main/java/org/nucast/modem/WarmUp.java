package org.nucast.modem;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import org.nucast.constellation.Cells;
import org.nucast.constellation.Demapping;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.channel.Channel;
import org.nucast.dsp.channel.ChannelSettings;
import org.nucast.modem.internal.Tps;
import org.nucast.modem.internal.Tuning;

/** Practice runs on made-up signals. Vector code is a hundred times too slow until Java has compiled it. */
final class WarmUp {
    private static final int FRAMES = 24;

    private static final int PRACTICE_CELLS = 3000;

    private WarmUp() {}

    static void transmitter(Link link) {
        send(link, 4 * FRAMES * FftSize.K2.points() / link.fft().points(), (iq, offset, count) -> {});
    }

    static void receiver() {
        for (Mode mode : List.of(Mode.TURBO, Mode.DVBT)) {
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
        Signalling.Scheme scheme;
        try {
            scheme = Signalling.parse(tps).scheme();
        } catch (Signalling.Unsupported e) {
            return;
        }
        if (scheme.mode().carriesPackets() && !scheme.hasTable()) {
            CellCode code = CellCode.of(
                    scheme.builder(tuning.fft(), tuning.guard()).build(), new DecoderSettings(demapping, 1));
            int blocks = Math.ceilDiv(PRACTICE_CELLS, code.blockCells());
            Cells cells = new Cells(blocks * code.blockCells());
            Arrays.fill(cells.weight(), 100);
            code.decode(cells, blocks, new byte[blocks * code.blockBytes()]);
        }
    }

    private static void send(Link link, int frames, SampleSink sink) {
        byte[] packet = new byte[OuterEncoder.PACKET_BYTES];
        packet[0] = OuterEncoder.SYNC;
        try (Transmitter transmitter = new Transmitter(link, sink)) {
            while (transmitter.frames() < frames) {
                transmitter.write(packet);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
