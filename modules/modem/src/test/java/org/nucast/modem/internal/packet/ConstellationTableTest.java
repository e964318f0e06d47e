package org.nucast.modem.internal.packet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.nucast.constellation.Constellation;
import org.nucast.dsp.InvalidInputException;

class ConstellationTableTest {
    @Test
    void aTableOfOneDimensionIsShortAndExactToItsRounding() {
        Constellation qam = Constellation.qam(4096).withPlacement(List.of(11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0));
        byte[] table = ConstellationTable.encode(qam, qam.placement());
        Constellation received = ConstellationTable.decode(table);

        assertThat(table.length).isLessThan(250);
        assertThat(received.placement()).isEqualTo(qam.placement());
        for (int n = 0; n < qam.size(); n++) {
            assertThat(Math.hypot(received.i(n) - qam.i(n), received.q(n) - qam.q(n)))
                    .isLessThan(6e-4);
        }
        assertThatThrownBy(() -> ConstellationTable.decode(Arrays.copyOf(table, 100)))
                .isInstanceOf(InvalidInputException.class);
    }
}
