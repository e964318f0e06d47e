package org.nucast.io.internal.psi;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DvbTextTest {
    /** The bytes are iconv's. */
    @ParameterizedTest
    @CsvSource({
        "54c2656cc265, Télé",
        "cf4365736bc26120a4, Česká €",
        "e8c26f64c27a, Łódź",
        "01bfd5e0d2ebd9, Первый",
        "03c5d1d4, ΕΡΤ",
        "05dd7a6d6972, İzmir",
        "0ba4, €",
        "100002a3f364bc, Łódź",
        "114e2d0041, 中A",
        "12c7d1b1b9, 한국",
        "13d6d0b9fa, 中国",
        "1554c3a96cc3a9203c313e, Télé <1>",
        "864142878a43, AB C",
        "151b5b324a0741, [2JA",
        "15e280ae41, A",
        "1f0102, �",
        "10, ''"
    })
    void readsAnnexA(String hex, String text) {
        assertThat(DvbText.decode(HexFormat.of().parseHex(hex))).isEqualTo(text);
    }

    @Property(tries = 2000, seed = "1")
    void anyBytesGiveTextWithoutControls(@ForAll @IntRange(max = 0x22) int table, @ForAll byte[] rest) {
        byte[] text =
                ByteBuffer.allocate(1 + rest.length).put((byte) table).put(rest).array();
        assertThat(DvbText.decode(text).chars()).noneMatch(Character::isISOControl);
    }
}
