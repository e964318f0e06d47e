package org.nucast.io.zmq;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.nucast.dsp.InvalidInputException;

class SampleMessageTest {
    /** As GNU Radio 3.10.5 sent it. */
    private static final byte[] FROM_GNU_RADIO = hex("""
            f05f01 0000000000000000 0200000000000000
            0000000000000000 02000772785f74696d65 0c00000002 0b0000000000000005 043fd0000000000000 01
            0100000000000000 02000772785f66726571 0441d4dc9380000000 020003737263
            0000803f000080bf 0000003f0000803e""");

    @Test
    void readsGnuRadiosTags() {
        SampleMessage message = SampleMessage.parse(FROM_GNU_RADIO);
        assertThat(message.tags())
                .containsExactly(new StreamTag(0, "rx_time", List.of(5L, 0.25)), new StreamTag(1, "rx_freq", 1.4e9));
        assertThat(floats(message)).containsExactly(1, -1, 0.5f, 0.25f);
    }

    @Test
    void readsEveryKindOfValue() {
        assertThat(valueOf("08 00000004 00 06 03fffffffe 0dffffffffffffffff"))
                .isEqualTo(List.of(true, List.of(), -2L, -1L));
        assertThat(valueOf("05 3ff0000000000000 c000000000000000")).isEqualTo(List.of(1.0, -2.0));
        assertThat(valueOf("09 07 02000161 01 09 07 02000162 00 06"))
                .isEqualTo(List.of(List.of("a", false), List.of("b", true)));
        assertThat(valueOf("0a 02 00000002 01 00 01020304")).isEqualTo(ByteBuffer.wrap(hex("01020304")));
    }

    @Test
    void samplesThatBeginLikeAHeaderStaySamples() {
        assertThat(floats(SampleMessage.parse(hex("f05f013e" + "0000803f".repeat(7)))))
                .hasSize(8);
        assertThat(floats(SampleMessage.parse(hex("f05f013e" + "00000000".repeat(7)))))
                .hasSize(8);
    }

    @Test
    void readsWhatItWritesWhateverTheHeadersLength() {
        for (int letters = 1; letters <= 8; letters++) {
            StreamTag tag = new StreamTag(0, "k".repeat(letters), 2.5);
            MessageWriter writer = MessageWriter.tagged(List.of(tag), 1);
            assertThat(writer.empty()).hasSize(SampleMessage.HEADER_BYTES);
            SampleMessage first = SampleMessage.parse(writer.pack(new float[] {9, 9, 1, 2}, 1, 1));
            assertThat(first.tags()).containsExactly(tag);
            assertThat(floats(first)).containsExactly(1, 2);
            assertThat(writer.pack(new float[] {1, -1}, 0, 1))
                    .isEqualTo(hex("f05f01 0100000000000000 0000000000000000 0000803f000080bf"));
        }
    }

    @Test
    void limitsAreKept() {
        assertThat((List<?>) valueOf("0700".repeat(1000) + "06")).hasSize(1000);
        assertThatThrownBy(() -> valueOf("0c00000001".repeat(100_000) + "06")).hasMessageContaining("64 deep");
        assertThatThrownBy(() -> valueOf("08ffffffff" + "00".repeat(300_000))).hasMessageContaining("262144 values");
        assertThatThrownBy(() -> valueOf("0a0bffffffff00")).hasMessageContaining("middle of its tags");
        assertThatThrownBy(() -> SampleMessage.parse(hex("f05f01 0000000000000000 ffffffffffffffff")))
                .hasMessageContaining("limit is 65536");
        assertThatThrownBy(() -> SampleMessage.parse(hex("f05f02 0000000000000000 0000000000000000")))
                .hasMessageContaining("version 2");
        assertThatThrownBy(() -> SampleMessage.parse(new byte[12])).hasMessageContaining("type to complex");
    }

    @Property(tries = 3000, seed = "1")
    void damageIsReadOrRefused(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        byte[] damaged = Arrays.copyOf(FROM_GNU_RADIO, random.nextInt(1, 130));
        for (int flips = random.nextInt(4); flips > 0; flips--) {
            damaged[random.nextInt(damaged.length)] = (byte) random.nextInt(random.nextBoolean() ? 14 : 256);
        }
        Throwable refusal = catchThrowable(() -> SampleMessage.parse(damaged));
        if (refusal == null) {
            assertThat(floats(SampleMessage.parse(damaged)).length).isEven().isLessThanOrEqualTo(damaged.length / 4);
        } else {
            assertThat(refusal).isInstanceOf(InvalidInputException.class);
        }
    }

    private static Object valueOf(String pmt) {
        byte[] message = hex("f05f01 0000000000000000 0100000000000000 0000000000000000 0200016b" + pmt + "01");
        return SampleMessage.parse(message).tags().getFirst().value();
    }

    private static float[] floats(SampleMessage message) {
        float[] values = new float[message.iq().remaining()];
        message.iq().get(values);
        return values;
    }

    private static byte[] hex(String digits) {
        return HexFormat.of().parseHex(digits.replaceAll("\\s", ""));
    }
}
