package org.nucast.shaping.nuqam;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.nucast.constellation.Constellation;
import org.nucast.dsp.InvalidInputException;
import org.nucast.shaping.Capacity;
import org.nucast.shaping.Fading;

class RefinementTest {
    private static final Constellation UNIFORM = Constellation.qam(64);
    private static final List<Double> EVEN = Collections.nCopies(6, 1.0);

    private static Capacity refined(Constellation start, List<Double> weights) {
        return Capacity.of(Refinement.of(start, 14, Fading.RAYLEIGH, weights), 14, Fading.RAYLEIGH);
    }

    @Test
    void partsPointsThatHadMerged() {
        double fromUniform = refined(UNIFORM, EVEN).bicm();

        assertThat(fromUniform)
                .isGreaterThan(Capacity.of(UNIFORM, 14, Fading.RAYLEIGH).bicm() + 0.04);
        assertThat(refined(Constellation.ofLevels("merged", 1, 1, 3, 3), EVEN).bicm())
                .isCloseTo(fromUniform, within(0.03));
    }

    @Test
    void aFavouredBitGainsWhatTheOthersLose() {
        Capacity even = refined(UNIFORM, EVEN);
        Capacity favouring = refined(UNIFORM, List.of(1.0, 1.0, 2.0, 1.0, 1.0, 1.0));

        assertThat(favouring.bits().get(2)).isGreaterThan(even.bits().get(2) + 0.01);
        assertThat(favouring.bicm()).isLessThan(even.bicm());
    }

    @Test
    void needsAWeightForEachBit() {
        assertThatThrownBy(() -> refined(UNIFORM, List.of(1.0, 1.0)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("6 weights");
    }
}
