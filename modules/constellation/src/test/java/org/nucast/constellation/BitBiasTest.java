package org.nucast.constellation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nucast.dsp.InvalidInputException;

class BitBiasTest {
    @TempDir
    Path folder;

    @Test
    void readsANumberOrMeasuresAFile() throws IOException {
        byte[] bytes = new byte[100_000];
        Arrays.fill(bytes, (byte) 0x81);
        assertThat(BitBias.parse(" 0.9")).isEqualTo(0.9);
        assertThat(BitBias.parse(Files.write(folder.resolve("a"), bytes).toString()))
                .isCloseTo(0.75, within(1e-6));
    }

    @Test
    void aConstantSourceLeavesBothBitsPossible() {
        assertThat(BitBias.measure(new byte[1000], 1000)).isStrictlyBetween(0.9999, 1.0);
    }

    @Test
    void aConstellationKnowsItsBias() {
        assertThat(BitBias.of(Constellation.qam(64).withBitBias(0.8))).isCloseTo(0.8, within(1e-12));
    }

    @Test
    void refusesWhatIsNoBias() throws IOException {
        String empty = Files.createFile(folder.resolve("empty")).toString();
        for (String text : List.of("0", "1", "90", "NaN", "0,9", folder.toString(), empty)) {
            assertThatThrownBy(() -> BitBias.parse(text)).isInstanceOf(InvalidInputException.class);
        }
    }
}
