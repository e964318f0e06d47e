package org.nucast.lab.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class OuterCodeTest {
    private final byte[] pattern = new byte[48 * 204];
    private final Tally tally = new Tally();

    @Test
    void aBurstOfEightBytesForEachBranchIsMended() {
        Arrays.fill(pattern, 1000, 1000 + 8 * 12, (byte) 0xFF);

        new OuterCode().count(pattern, tally);

        assertThat(tally.rate(Measure.PER).trials()).isEqualTo(48);
        assertThat(tally.rate(Measure.PER).errors()).isZero();
        assertThat(tally.rate(Measure.RS_BER).errors()).isZero();
    }

    @Test
    void oneByteMoreCostsAPacketWhichKeepsItsErrors() {
        int start = 47 * 204;
        Arrays.fill(pattern, start, start + 8 * 12 + 1, (byte) 0x03);

        new OuterCode().count(pattern, tally);

        assertThat(tally.rate(Measure.PER).errors()).isOne();
        assertThat(tally.rate(Measure.RS_BER).errors()).isEqualTo(9 * 2);
    }
}
