package org.nucast.constellation;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CrossQamTest {
    /** The textbook mean power with points two apart is 31 M / 48 - 2 / 3 for a cross. */
    @ParameterizedTest
    @CsvSource({"1, 1", "3, 6", "5, 20", "6, 42", "7, 82", "9, 330"})
    void hasTheKnownPowerAndNearlyGrayLabels(int bits, double power) {
        Constellation qam = CrossQam.withBits(bits);
        double spacing = 2 / Math.sqrt(power);
        int neighbours = 0;
        int flips = 0;
        for (int a = 0; a < qam.size(); a++) {
            for (int b = 0; b < a; b++) {
                double distance = Math.hypot(qam.i(a) - qam.i(b), qam.q(a) - qam.q(b));
                assertThat(distance).isGreaterThan(spacing - 1e-9);
                if (distance < spacing + 1e-9) {
                    neighbours++;
                    flips += Integer.bitCount(a ^ b);
                }
            }
        }
        assertThat(neighbours).isGreaterThanOrEqualTo(qam.size() - 1);
        assertThat((double) flips / neighbours).isLessThan(bits <= 5 ? 1.16 : 1.07);
    }
}
