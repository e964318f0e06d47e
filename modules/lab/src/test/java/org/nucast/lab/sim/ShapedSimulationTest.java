package org.nucast.lab.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;
import org.nucast.constellation.Constellation;
import org.nucast.constellation.CrossQam;
import org.nucast.constellation.huffman.Correction;
import org.nucast.constellation.huffman.Guessing;
import org.nucast.constellation.huffman.MessageLength;
import org.nucast.constellation.huffman.ShapingTree;
import org.nucast.dsp.Decibels;
import org.nucast.shaping.packing.PackingSearch;
import org.nucast.shaping.rings.RingDesign;
import org.nucast.shaping.rings.RingDistribution;
import org.nucast.shaping.rings.RingLimits;

class ShapedSimulationTest {
    private static final MessagePlan PAPER =
            MessagePlan.of(RingDesign.of(RingDistribution.ofPaper(128), 128).constellation());

    private static Tally run(Simulation simulation, double ebn0Db, int units) {
        double snrDb = ebn0Db + 10;
        for (int round = 0; round < 10; round++) {
            snrDb = ebn0Db + Decibels.of(simulation.bitsPerCell(snrDb));
        }
        Tally tally = new Tally();
        CellChannel channel = new CellChannel(snrDb, CellChannel.AWGN, 1);
        SplittableRandom random = new SplittableRandom(2);
        IntStream.range(0, units).forEach(unit -> simulation.run(channel, random, tally));
        return tally;
    }

    private static Simulation shaped(MessagePlan plan, Correction correction) {
        return new ShapedSimulation(plan, new Guessing(correction, Guessing.DEFAULT_QUERIES));
    }

    /** Gray square QAM, counting nearest neighbours only. */
    private static double qamBer(int bits, double halfSpacingOverSigma) {
        return 2.0 / bits * (1 - Math.pow(2, -bits / 2.0)) * Erf.erfc(halfSpacingOverSigma / Math.sqrt(2));
    }

    @Test
    void correctionPaysAndTheSearchBeatsThePaperAndQam() {
        MessagePlan plan = MessagePlan.of(new PackingSearch(32, 4.33, 9.5, 1).run(() -> {}));
        Tally none = run(shaped(plan, Correction.NONE), 11, 8);
        Tally grand = run(shaped(plan, Correction.GRAND), 11, 8);
        Tally full = run(shaped(plan, Correction.FULL), 11, 8);
        assertThat(none.counts()).containsEntry("messages_mended", 0L);
        assertThat(none.counts().get("messages_unmended")).isPositive();
        assertThat(grand.ber().rate()).isLessThan(none.ber().rate() / 2);
        assertThat(full.ber().rate()).isPositive().isLessThan(grand.ber().rate());

        RingDistribution rings = RingDistribution.byCuttingPlane(new RingLimits(20, 9.5), 6);
        MessagePlan onRings = MessagePlan.of(RingDesign.of(rings, 32).constellation());
        for (Simulation rival : List.of(shaped(onRings, Correction.FULL), QamBaseline.QAM_EQUAL_RATE.against(plan))) {
            assertThat(full.ber().rate()).isLessThan(run(rival, 11, 8).ber().rate() / 3);
        }
    }

    @Test
    void messagesOfTheWrongLengthComeAsOftenAsTheBoundSays() {
        MessagePlan plan = new MessagePlan(PAPER.tree(), 400, 0.1);
        Tally tally = run(shaped(plan, Correction.NONE), 16.5, 30);
        double p = MessageLength.indelProbability(plan.tree(), 16.5 + Decibels.of(plan.chargedBitsPerCell(400)));
        double expected = p * tally.rate(Measure.SER).trials();
        assertThat((double) tally.counts().get("messages_unmended")).isCloseTo(expected, within(0.2 * expected));
    }

    @Test
    void energyPerBitFollowsEquation52() {
        // Thirty bits of 16-QAM fill seven cells, and the padding the eighth.
        MessagePlan plan = new MessagePlan(new ShapingTree(Constellation.qam(16)), 30, 0.1);
        assertThat(shaped(plan, Correction.FULL).bitsPerCell(15)).isCloseTo(4 / (1 + 1 / 8.0), within(1e-12));
        assertThat(plan.rate(30)).isCloseTo(30.0 / 32, within(1e-12));
    }

    @Test
    void theLengthForAnEbn0IsThatOfItsEsn0() {
        for (double ebn0Db : new double[] {5, 16.25, 17.5, 18.75, 30}) {
            int bits = PAPER.bitsAtEbn0(ebn0Db);
            assertThat(PAPER.bitsAtSnr(ebn0Db + Decibels.of(PAPER.chargedBitsPerCell(bits))))
                    .isEqualTo(bits);
        }
    }

    @Test
    void equalRateQamAtAWholeNumberOfBitsIsPlainQam() {
        // Twelve bits of 64-QAM and their padding take three cells.
        MessagePlan plan = new MessagePlan(new ShapingTree(Constellation.qam(64)), 12, 0.1);
        double expected = qamBer(4, Math.sqrt(0.8 * Decibels.toPower(9)));
        assertThat(run(QamBaseline.QAM_EQUAL_RATE.against(plan), 9, 20).ber().rate())
                .isCloseTo(expected, within(0.05 * expected));
    }

    @Test
    void equalRateQamBetweenTwoSizesSpacesBothAlike() {
        // Three bits a cell would take the 4 by 2 rectangle, and 2.5 take it and QPSK, whose powers are 6 and 2.
        MessagePlan plan = new MessagePlan(new ShapingTree(CrossQam.withBits(3)), 10, 0.1);
        double tail = Erf.erfc(Math.sqrt(2.5 * Decibels.toPower(7) / 4)) / 2;
        double expected = (2 + 2.5) / 2 * tail / 2.5;
        assertThat(run(QamBaseline.QAM_EQUAL_RATE.against(plan), 7, 20).ber().rate())
                .isCloseTo(expected, within(0.05 * expected));
    }

    @Test
    void ldpcHasTheMessagesLengthAndRateAndGainsByIt() {
        MessagePlan plan = new MessagePlan(PAPER.tree(), 177, 0.1);
        Simulation ldpc = QamBaseline.LDPC.against(plan);
        Simulation equalRate = QamBaseline.LDPC_EQUAL_RATE.against(plan);
        assertThat(ldpc.bitsPerCell(25)).isCloseTo(7 * 177.0 / 181, within(1e-12));
        assertThat(equalRate.bitsPerCell(25)).isCloseTo(plan.netBitsPerCell(177), within(0.02));

        double uncodedBer = run(QamBaseline.QAM.against(plan), 17, 4).ber().rate();
        double ldpcBer = run(ldpc, 17, 12).ber().rate();
        assertThat(ldpcBer).isPositive().isLessThan(uncodedBer);
        assertThat(run(equalRate, 17, 12).ber().rate()).isLessThan(ldpcBer / 3);
    }
}
