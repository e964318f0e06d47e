package org.nucast.modem;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nucast.constellation.Catalogue;
import org.nucast.fec.CodeRate;

class RateAdapterTest {
    private final RateAdapter adapter =
            new RateAdapter(Link.builder().fft(FftSize.K8).build(), 1);

    private static double threshold(Link link) {
        return Catalogue.thresholdDb(link.constellation().name(), link.rate());
    }

    private static double bitsPerCell(String name, CodeRate rate) {
        return Catalogue.get(name, rate).bitsPerCell() * rate.value();
    }

    @ParameterizedTest
    @ValueSource(doubles = {3, 9.5, 14, 22, 31})
    void carriesAsMuchAsAnyChoiceWithinTheMargin(double merDb) {
        Link link = adapter.next(merDb);

        assertThat(link.fft()).isEqualTo(FftSize.K8);
        assertThat(threshold(link)).isLessThanOrEqualTo(merDb - 1);
        for (String name : Catalogue.names()) {
            for (CodeRate rate : Catalogue.rates()) {
                if (Catalogue.thresholdDb(name, rate) < merDb - 1.5) {
                    assertThat(bitsPerCell(link.constellation().name(), link.rate()))
                            .isGreaterThan(bitsPerCell(name, rate) - 1e-9);
                }
            }
        }
    }

    @Test
    void leavesOutTheSetsForFading() {
        Set<String> chosen = new HashSet<>();
        for (int step = 0; step < 350; step++) {
            chosen.add(adapter.next(0.1 * step).constellation().name());
        }

        assertThat(chosen).contains("nuq64-2d", "nuq256-2d").noneMatch(name -> name.endsWith("fading"));
    }

    @Test
    void doesNotFlutterAtABoundary() {
        double boundary = threshold(adapter.next(15)) + 1;
        Set<Link> chosen = new HashSet<>();
        for (int frame = 0; frame < 100; frame++) {
            Link link = adapter.next(boundary + (frame % 3 - 1) * 0.08);
            if (frame > 20) {
                chosen.add(link);
            }
        }

        assertThat(chosen).hasSize(1);
    }

    @Test
    void staysAheadOfAFallingMer() {
        double slope = -0.3;
        for (int frame = 0; frame < 70; frame++) {
            Link link = adapter.next(28 + slope * frame);
            if (frame >= 8) {
                assertThat(threshold(link) + 1).isLessThan(28 + slope * (frame + 5));
            }
        }
    }

    @Test
    void fallsBackToTheMostRobustChoiceWithoutLock() {
        adapter.next(25);

        assertThat(adapter.next(Double.NaN).toString()).contains("qpsk 1/3");
    }
}
