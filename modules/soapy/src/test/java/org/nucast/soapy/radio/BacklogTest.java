package org.nucast.soapy.radio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BacklogTest {
    private static final long MS = 1_000_000;

    /** A thousand samples are a millisecond, and the driver holds a tenth of a second. */
    private final Backlog backlog = new Backlog(1e6, 100_000);

    private boolean give(int count, long nowNs) {
        boolean gap = backlog.offering(nowNs, 2 * MS);
        backlog.given(count, nowNs, 0);
        return gap;
    }

    @Test
    void findsAGapFarShorterThanALimeSdrReports() {
        assertThat(give(100_000, 0)).isFalse();
        assertThat(give(10_000, 99 * MS)).isFalse();
        assertThat(give(10_000, 115 * MS)).isTrue();
        assertThat(give(10_000, 120 * MS)).isFalse();
    }

    @Test
    void addsUpTheTinyGapsOfAComputerThatIsJustTooSlow() {
        int gaps = 0;
        for (int n = 0; n < 1000; n++) {
            gaps += give(1000, n * 1_050_000L) ? 1 : 0;
        }
        assertThat(gaps).as("50 ms were missing").isBetween(20, 25);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-90e-6, 0, 90e-6})
    void neitherDriftsIntoAlarmsNorGoesBlindInADay(double clockError) {
        give(80_000, 0);
        long now = 0;
        int gaps = 0;
        for (int n = 1; n <= 86_400 * 50; n++) {
            now = Math.round(n * 20.0 * MS / (1 + clockError));
            gaps += give(20_000, now) ? 1 : 0;
        }
        assertThat(gaps).isZero();
        assertThat(backlog.longestSeconds()).isCloseTo(0.08, within(0.005));
        assertThat(give(20_000, now + 105 * MS)).isTrue();
    }

    @Test
    void theWaitForATimedStartUsesNothingUpAndIsNoDelay() {
        backlog.given(60_000, 0, 100 * MS);
        give(20_000, MS);
        assertThat(backlog.leftNs(150 * MS)).isCloseTo(30 * MS, within(MS));
        assertThat(backlog.longestSeconds()).isCloseTo(0.08, within(0.001));
    }

    @Test
    void aRadioThatPausesStillHoldsItsSamples() {
        give(100_000, 0);
        backlog.refused(500 * MS);
        assertThat(backlog.leftNs(500 * MS)).isCloseTo(100 * MS, within(MS));
        assertThat(backlog.offering(501 * MS, 0)).isFalse();
    }
}
