package org.nucast.lab.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nucast.dsp.InvalidInputException;

class SnrGridTest {
    @Test
    void aRangeIncludesItsEndWithNoRoundingError() {
        assertThat(SnrGrid.parse(SnrUnit.ES_N0, "14.8:0.2:15.8").decibels())
                .containsExactly(14.8, 15.0, 15.2, 15.4, 15.6, 15.8);
    }

    @Test
    void listsAndRangesMixInAnyOrder() {
        assertThat(SnrGrid.parse(SnrUnit.ES_N0, "7 dB, 2:-1.5:-2,2").decibels()).containsExactly(-1.0, 0.5, 2.0, 7.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "ten", "1:2", "1:0:2", "5:1:2", "1,,2", "NaN", "1e9", "0:1e-9:10", "0:1e-999999999:1"})
    void refusesWhatIsNoGrid(String text) {
        assertThatThrownBy(() -> SnrGrid.parse(SnrUnit.ES_N0, text)).isInstanceOf(InvalidInputException.class);
    }
}
