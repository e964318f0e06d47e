package org.nucast.modem.internal.frontend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nucast.modem.Trial.channel;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.channel.Channel;
import org.nucast.dsp.channel.ChannelSettings;
import org.nucast.modem.FftSize;
import org.nucast.modem.Link;
import org.nucast.modem.LockStage;
import org.nucast.modem.Mimo;
import org.nucast.modem.internal.mode.Modes;
import org.nucast.modem.internal.ofdm.Frame;
import org.nucast.modem.internal.ofdm.Modulator;
import org.nucast.modem.internal.ofdm.Tuning;
import org.nucast.modem.internal.signalling.Tps;

/** A time interleaver is of use only if every frame is known by its number, and every cell stays in its place. */
class FrameCountTest {
    private static final int FRAME = 68 * 2176;
    private static final int FRAMES = 16;

    /** Each symbol carries the number of its frame and its own, on its first cells. */
    private static void send(SampleSink sink) throws IOException {
        Link link = Link.builder().build();
        Modulator modulator = new Modulator(link.fft(), link.guard(), Mimo.NONE, sink);
        Random random = new Random(1);
        for (int frame = 0; frame < FRAMES; frame++) {
            modulator.startFrame(Modes.of(link).signal(link, frame, 0));
            for (int n = 0; n < modulator.cells().capacity(); n++) {
                boolean one = n % 1512 < 12 ? (frame * 68 + n / 1512 >> n % 1512 & 1) == 1 : random.nextBoolean();
                modulator.cells().i()[n] = one ? 1 : -1;
            }
            modulator.send(modulator.cells().capacity());
        }
        sink.close();
    }

    /** Holds each symbol's place, as the front end gives it, against the one that it carries. */
    private static final class Checker implements FrameSink {
        final List<Long> offsets = new ArrayList<>();

        @Override
        public void accept(Frame frame, ChannelPicture picture, Tuning tuning) {
            for (int symbol = 0; symbol < 68; symbol++) {
                int carried = 0;
                for (int bit = 0; bit < 12; bit++) {
                    carried |= frame.cells.i()[symbol * 1512 + bit] > 0 ? 1 << bit : 0;
                }
                if (frame.cells.weight()[symbol * 1512] > 20) {
                    offsets.add(frame.number * 68 + symbol - carried);
                }
            }
        }

        @Override
        public Frame emptyFrame(FftSize fft, Mimo mimo) {
            return new Frame(fft, mimo);
        }

        @Override
        public boolean isScrambled(Tps signalling) {
            return true;
        }

        @Override
        public void searching(LockStage stage, Tuning tuning) {}

        @Override
        public void met(Conditions conditions) {}

        @Override
        public void expect(Tps signalling, Tuning tuning) {}
    }

    @Test
    void symbolsKeepTheirNumbersThroughFadesAndGaps() throws IOException {
        Checker checker = new Checker();
        FrontEnd frontEnd = new FrontEnd(checker);
        ChannelSettings channel = channel()
                .cn(25)
                .clockOffset(-40)
                .fade(FRAME + 40_000, 50_000, Double.POSITIVE_INFINITY)
                .fade(3 * FRAME + 7, 5 * FRAME + 30_000, Double.POSITIVE_INFINITY)
                .drop(10 * FRAME + 60_000, 2 * FRAME + 30_000)
                .build();
        send(new Channel(channel, frontEnd));
        int untouched = FRAMES * 68 - (50_000 + 7 * FRAME + 60_000) / 2176 - 6;
        assertThat(checker.offsets).hasSizeGreaterThanOrEqualTo(untouched).containsOnly(checker.offsets.getFirst());
    }
}
