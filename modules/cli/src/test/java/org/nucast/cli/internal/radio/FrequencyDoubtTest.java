package org.nucast.cli.internal.radio;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nucast.cli.InProcess;
import org.nucast.cli.internal.output.ExitStatus;

class FrequencyDoubtTest {
    @TempDir
    Path folder;

    /** Each is refused before any driver is loaded. */
    @ParameterizedTest
    @CsvSource({
        "noise soapy:driver=absent --frequency 474,                 474M",
        "channel soapy:driver=absent out.cf32 --frequency 1.28,     1.28G",
        "check soapy:driver=absent --frequency 474000 --report r.json, 474000k"
    })
    void aRadioIsNotTunedToANumberThatLacksItsUnit(String line, String guess) {
        InProcess run = InProcess.run(folder, line);
        assertThat(run.status()).isEqualTo(ExitStatus.BAD_INPUT);
        assertThat(run.err()).contains("did you mean " + guess + "?");
    }

    @Test
    void aRecordingIsMadeWithAWarning() throws IOException {
        Files.write(folder.resolve("in.cf32"), new byte[800]);
        InProcess run = InProcess.run(folder, "channel in.cf32 out.sigmf-meta --frequency 474");
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.err()).contains("warning", "did you mean 474M?");
    }

    @Test
    void aNarrowChannelOnShortWavesIsBelieved() {
        assertThat(RadioStatus.doubt(474e3, 150e3)).isEmpty();
    }
}
