package org.nucast.modem;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.nucast.modem.internal.Modulator;
import org.nucast.modem.internal.Tps;

class SignallingTest {
    private static final Link DVBT = Trial.link("qam16", "3/4")
            .mode(Mode.DVBT)
            .fft(FftSize.K8)
            .guard(Guard.G1_8)
            .cellId(0xBEEF)
            .build();

    private static Tps tps(Link link, int frame) {
        return Signalling.of(link, frame, 0).toTps(link.fft(), link.guard());
    }

    @Test
    void dvbtFieldsStandWhereTheStandardPutsThem() {
        assertThat(Long.toBinaryString(tps(DVBT, 1).bits()))
                .isEqualTo("1100101000010001 011111 01 01 000 010 000 10 01 11101111 000000".replace(" ", ""));
    }

    @Test
    void theParityMakesAMultipleOfTheBchGenerator() {
        int remainder = 0;
        for (boolean bit : tps(DVBT, 2).encode()) {
            remainder = remainder << 1 | (bit ? 1 : 0);
            remainder ^=
                    (remainder >> 14) * (1 << 14 | 1 << 9 | 1 << 8 | 1 << 6 | 1 << 5 | 1 << 4 | 1 << 2 | 1 << 1 | 1);
        }
        assertThat(remainder).isZero();
    }

    @Property(seed = "1", tries = 200)
    void twoWrongBitsAreMended(@ForAll @IntRange(max = 66) int first, @ForAll @IntRange(max = 66) int second)
            throws Signalling.Unsupported {
        Link link = Trial.link("qam256", "4/5").blockBits(4800).rotated(true).build();
        Signalling sent = Signalling.of(link, first, 12 * (second % 17));
        boolean[] bits = sent.toTps(link.fft(), link.guard()).encode();
        bits[first] ^= true;
        bits[second] ^= true;
        assertThat(Signalling.parse(Tps.decode(bits, 0))).isEqualTo(sent);
    }

    @Test
    void ourSyncWordIsHalfwayBetweenThoseOfDvbt() {
        assertThat(Integer.bitCount(tps(DVBT, 0).field(1, 16)
                        ^ tps(Link.builder().build(), 0).field(1, 16)))
                .isEqualTo(8);
    }

    private static ReceiverStatus receive(Function<Integer, Tps> signalling) throws IOException {
        Trial trial = new Trial();
        Modulator modulator = new Modulator(FftSize.K2, Guard.G1_16, trial.receiver);
        Random random = new Random(1);
        for (int frame = 0; frame < 2; frame++) {
            modulator.startFrame(signalling.apply(frame));
            for (int n = 0; n < modulator.cells().capacity(); n++) {
                modulator.cells().i()[n] = random.nextBoolean() ? 1 : -1;
            }
            modulator.send(modulator.cells().capacity());
        }
        trial.receiver.close();
        assertThat(trial.output.size()).isZero();
        return trial.status();
    }

    @Test
    void aHierarchicalSignalIsNamed() throws IOException {
        Link link = Trial.link("qam64", "1/2").mode(Mode.DVBT).build();
        assertThat(receive(frame -> tps(link, frame).with(28, 2, 2)).diagnosis())
                .contains("hierarchical DVB-T (alpha 2)");
    }

    @Test
    void aLaterWaveformVersionIsNamed() throws IOException {
        assertThat(receive(frame -> tps(Link.builder().build(), frame).with(17, 4, 3))
                        .diagnosis())
                .contains("version 3", "newer nucast");
    }
}
