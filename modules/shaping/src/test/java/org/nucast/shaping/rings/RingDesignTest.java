package org.nucast.shaping.rings;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nucast.constellation.Constellation;

class RingDesignTest {
    private static final RingDistribution PAPER = RingDistribution.ofPaper(128);

    @Test
    void pointsFollowTheCubeRootAndTheOriginGetsOne() {
        // Radius squared times probability is 1 to 8, so the rings share 12 points as 1 to 2.
        RingDistribution rings =
                new RingDistribution(PAPER.limits(), new double[] {0, 0.5, 1}, new double[] {0.1, 0.3, 0.6}, 0);
        assertThat(RingQuantiser.pointsPerRing(rings, 13)).containsExactly(1, 4, 8);
        assertThat(RingQuantiser.pointsPerRing(rings, 14)).containsExactly(1, 4, 9);
    }

    @Property(tries = 40, seed = "3")
    void anyNumberOfPointsIsMetExactly(@ForAll @IntRange(min = 4, max = 300) int points) {
        RingDesign design = RingDesign.of(PAPER, points);
        assertThat(Arrays.stream(design.pointsPerRing()).sum()).isEqualTo(points);
        assertThat(design.constellation().size()).isEqualTo(points);
    }

    @Property(tries = 40, seed = "3")
    void noOtherTurnPutsTwoRingsFurtherApart(
            @ForAll @IntRange(min = 1, max = 20) int inner, @ForAll @IntRange(min = 1, max = 20) int outer) {
        double turn = RingQuantiser.rotations(new double[] {0, 1, 2}, new int[] {1, inner, outer})[2];
        double searched = IntStream.range(0, 997)
                .mapToDouble(step -> leastAngle(inner, outer, 2 * Math.PI * step / 997))
                .max()
                .orElseThrow();
        assertThat(leastAngle(inner, outer, turn)).isGreaterThan(searched - 1e-12);
    }

    private static double leastAngle(int inner, int outer, double turn) {
        return IntStream.range(0, outer)
                .mapToDouble(n -> turn + 2 * Math.PI * n / outer)
                .map(angle -> Math.abs(Math.IEEEremainder(angle, 2 * Math.PI / inner)))
                .min()
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(ints = {64, 128, 256})
    void presetsKeepToBothPowerLimits(int points) {
        RingDistribution rings = RingDistribution.ofPaper(points);
        RingDesign design = RingDesign.of(rings, points);
        Constellation set = design.constellation();
        assertThat(set.hasFixedLength()).isFalse();
        assertThat(design.power()).isBetween(0.9, 1.0);
        for (int n = 0; n < points; n++) {
            assertThat(Math.hypot(set.i(n), set.q(n)) * Math.sqrt(design.power()))
                    .isLessThan(rings.limits().peakRadius() + 1e-9);
        }
    }

    @Test
    void relabellingBringsNearestNeighboursOneBitApart() {
        double[] i = {0, 1, 10, 11, 30};
        List<String> labels = List.of("000", "011", "001", "010", "1");
        List<String> relabelled = NeighbourRelabelling.apply(labels, i, new double[5]);
        assertThat(relabelled).containsExactly("000", "001", "011", "010", "1");
    }
}
