package org.nucast.modem.answers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Receivers of earlier releases must go on understanding this transmitter, so its samples never change. */
class ReleasedWaveformTest {
    private static final Transmissions TRANSMISSIONS = new Transmissions();

    @ParameterizedTest(name = "{0}")
    @CsvFileSource(resources = "/fingerprints-ce63c14.csv")
    void theTransmitterSendsWhatWasReleased(String name, String sums) throws IOException {
        double[] released =
                Arrays.stream(sums.split(" ")).mapToDouble(Double::parseDouble).toArray();

        assertThat(TRANSMISSIONS.fingerprint(name)).containsExactly(released, within(Fingerprint.TOLERANCE));
    }
}
