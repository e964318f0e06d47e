package org.nucast.cli.internal.radio;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nucast.cli.internal.radio.CheckReport.Heard;
import org.nucast.cli.internal.radio.CheckReport.Listening;
import org.nucast.cli.internal.radio.CheckReport.Sending;

class FindingsTest {
    private final Findings findings = new Findings();

    private static Listening input(double levelDbfs, double clipped, double delivered, @Nullable Long overflows) {
        return new Listening(5, 30, "RX2", levelDbfs, clipped, delivered, overflows);
    }

    private void assertProblem(@Nullable String words) {
        if (words == null) {
            assertThat(findings.problems).isEmpty();
        } else {
            assertThat(findings.problems).singleElement().asString().contains(words);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "-60,       0,    1,    0,",
        "-60,       0,    0.98,  ,",
        "-60,       0,    0.8,   , only 80% of its samples",
        "-60,       0,    1,    3, lost samples 3 times",
        "-3,        0.02, 1,    0, clips",
        "-Infinity, 0,    1,    0, nothing but zeros"
    })
    void judgesAReceiver(
            double level, double clipped, double delivered, @Nullable Long overflows, @Nullable String words) {
        findings.listening(input(level, clipped, delivered, overflows));
        assertProblem(words);
        assertThat(findings.notes).hasSize(overflows == null ? 1 : 0);
    }

    @ParameterizedTest
    @CsvSource({
        "-20, 0,    true,  38,  2000,   0,",
        "-48, 0,    true,  12,  2000,   0,",
        "-60, 0,    false, NaN, NaN,    0, raise --tx-gain",
        "-30, 0,    false, NaN, NaN,    0, 'rose by 30 dB, but nothing was decoded: why'",
        "-2,  0.05, true,  14,  2000,   0, overloads",
        "-20, 0,    true,  16,  2000,   0, something distorts it",
        "-20, 0,    true,  38,  -80000, 0, 80 ppm apart",
        "-20, 0,    true,  38,  2000,   7, 7 packets beyond repair"
    })
    void judgesALink(
            double level,
            double clipped,
            boolean locked,
            double mer,
            double errorHz,
            long lost,
            @Nullable String words) {
        Heard link = new Heard(input(level, clipped, 1, 0L), locked, "why", mer, errorHz, 0, 900, lost, 0, List.of());
        findings.link(link, input(-60, 0, 1, 0L), 1e9);
        assertProblem(words);
    }

    @Test
    void aTransmitterThatCannotTellIsNotPassedInSilence() {
        findings.sending(new Sending(0, "A", 0.3, null));
        assertThat(findings.notes).singleElement().asString().contains("cannot tell");
        findings.sending(new Sending(0, "A", 0.3, 2L));
        assertProblem("ran dry 2 times");
    }
}
