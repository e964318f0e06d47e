package org.nucast.lab.spectrum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nucast.dsp.InvalidInputException;

class MaskSignTest {
    @TempDir
    Path folder;

    private Mask read(String text) throws IOException {
        return MaskCsv.read(Files.writeString(folder.resolve("m.csv"), text));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1e6,25\n2e6,45", "1e6,0\n2e6,45"})
    void attenuationUnderTheNameOfALevelIsRefused(String rows) {
        assertThatThrownBy(() -> read("offset_hz,level_db\n" + rows))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("attenuation_db");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Offset (Hz),Attenuation (dB)\n1e6,25\n2e6,45",
                "# offset_hz,level_db\n1e6,-25\n2e6,-45",
                "# offset_hz level_db\noffset_hz,level_db\n0,3\n1e6,-25\n2e6,-45"
            })
    void theLimitLiesBelowTheCarriers(String text) throws IOException {
        assertThat(read(text).limitDb(1.5e6)).isEqualTo(-35);
    }
}
