package org.nucast.constellation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nucast.dsp.Decibels;
import org.nucast.fec.CodeRate;
import org.nucast.fec.Llr;

class DemapperKernelTest {
    private static Constellation set(String name) {
        return switch (name) {
            case "turned" -> Constellation.qam(16).rotated(0.3);
            case "bpsk" -> Constellation.of(name, new double[] {-1, 1}, new double[2]);
            case "lopsided" -> Constellation.of(name, new double[] {0, 3, 0, 3}, new double[] {1, 1, -2, -2});
            default -> Catalogue.get(name, CodeRate.R1_2);
        };
    }

    /** Fills the cells with noisy points, and returns their labels. */
    private static int[] send(Constellation set, double snrDb, Cells cells) {
        Random random = new Random(1);
        double weight = Decibels.toPower(snrDb);
        int[] labels = random.ints(cells.capacity(), 0, set.size()).toArray();
        for (int n = 0; n < labels.length; n++) {
            cells.i()[n] = (float) (set.i(labels[n]) + random.nextGaussian() / Math.sqrt(2 * weight));
            cells.q()[n] = (float) (set.q(labels[n]) + random.nextGaussian() / Math.sqrt(2 * weight));
            cells.weight()[n] = (float) weight;
        }
        return labels;
    }

    private static short[][] demap(Demapper demapper, Constellation set, Cells cells) {
        short[][] planes = new short[set.bitsPerCell()][cells.capacity()];
        demapper.demap(cells, 0, cells.capacity(), planes, 0);
        return planes;
    }

    private static short formula(Constellation set, Cells cells, int cell, int bit, boolean maxLog) {
        double[] sums = new double[2];
        for (int point = 0; point < set.size(); point++) {
            double distance = Math.hypot(cells.i()[cell] - set.i(point), cells.q()[cell] - set.q(point));
            double likelihood = Math.exp(-cells.weight()[cell] * distance * distance);
            int value = set.label(point).charAt(bit) - '0';
            sums[value] = maxLog ? Math.max(sums[value], likelihood) : sums[value] + likelihood;
        }
        return Llr.quantise(Math.log(sums[0]) - Math.log(sums[1]));
    }

    @ParameterizedTest
    @CsvSource({
        "qpsk, 1",
        "qam64, 11",
        "qam256, 30",
        "nuq64-1d, 9",
        "nuq64-2d, 10",
        "nuq256-2d, 15",
        "turned, 8",
        "bpsk, 0",
        "lopsided, 5"
    })
    void twinsAgreeWithEachOtherAndWithTheFormula(String name, double snrDb) {
        Constellation set = set(name);
        Cells cells = new Cells(Demapper.RUN + 21);
        send(set, snrDb, cells);
        cells.weight()[3] = 0;
        for (Demapping demapping : Demapping.values()) {
            short[][] plain = demap(new Demapper(set, demapping, false), set, cells);
            assertThat(demap(new Demapper(set, demapping, true), set, cells)).isDeepEqualTo(plain);
            for (int bit = 0; bit < plain.length; bit++) {
                assertThat(plain[bit][3]).as("an erasure").isZero();
                boolean hasFormula = demapping == Demapping.EXACT || demapping == Demapping.MAX_LOG;
                for (int cell = 0; cell < cells.capacity() && hasFormula; cell++) {
                    assertThat(plain[bit][cell])
                            .isCloseTo(
                                    formula(set, cells, cell, bit, demapping == Demapping.MAX_LOG), within((short) 2));
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"qpsk, 1", "qam16, 3", "qam64, 17", "qam256, 33"})
    void uniformQamMayBeCutAnywhereAndWritesOnlyItsOwnCells(String name, int count) {
        Constellation set = set(name);
        Cells cells = new Cells(64);
        send(set, 12, cells);
        short[][] whole = demap(new Demapper(set, Demapping.MAX_LOG, false), set, cells);
        short[][] part = new short[whole.length][64];
        new Demapper(set, Demapping.MAX_LOG, true).demap(cells, 5, count, part, 2);
        for (int bit = 0; bit < whole.length; bit++) {
            short[] expected = new short[64];
            System.arraycopy(whole[bit], 5, expected, 2, count);
            assertThat(part[bit]).isEqualTo(expected);
        }
    }

    /** What a decoder that trusts the soft bits can achieve, in bits a cell. */
    private static double achievableRate(Constellation set, Demapping demapping, double snrDb) {
        Cells cells = new Cells(20_000);
        int[] labels = send(set, snrDb, cells);
        short[][] planes = demap(new Demapper(set, demapping, false), set, cells);
        double loss = 0;
        for (int bit = 0; bit < planes.length; bit++) {
            for (int n = 0; n < labels.length; n++) {
                int sign = set.label(labels[n]).charAt(bit) == '0' ? 1 : -1;
                loss += Math.log1p(Math.exp(-sign * planes[bit][n] / (double) Llr.SCALE)) / Math.log(2);
            }
        }
        return planes.length - loss / labels.length;
    }

    @ParameterizedTest
    @CsvSource({
        "nuq16-2d, R1_3, 4",
        "nuq16-2d, R5_6, 12.3",
        "nuq64-2d, R5_6, 17.6",
        "nuq64-2d, R1_3, 7",
        "nuq64-2d, R1_2, 11",
        "nuq256-2d, R1_3, 10",
        "nuq256-2d, R1_2, 14.5",
        "nuq256-2d, R5_6, 23",
        "nuq64-fading, R1_3, 7",
        "nuq256-fading, R1_2, 14.5",
        "nuq256-fading, R5_6, 23"
    })
    void theReducedSearchAndTheTableCostUnderFiveHundredthsOfADecibel(String name, CodeRate rate, double snrDb) {
        Constellation set = Catalogue.get(name, rate);
        double exact = achievableRate(set, Demapping.EXACT, snrDb - 0.05);
        assertThat(achievableRate(set, Demapping.REDUCED, snrDb)).isGreaterThan(exact);
        assertThat(achievableRate(set, Demapping.TABLE, snrDb)).isGreaterThan(exact);
    }

    @ParameterizedTest
    @CsvSource({"nuq16-2d", "nuq64-2d", "nuq256-2d"})
    void theTableServesEveryWeightAndAmplitudeHoweverCellsAreCutUp(String name) {
        Constellation set = set(name);
        Random random = new Random(2);
        Cells cells = new Cells(2 * LookupKernel.RUN + 5);
        for (int n = 0; n < cells.capacity(); n++) {
            cells.weight()[n] = (float) Decibels.toPower(random.nextDouble(-25, 60));
            int point = random.nextInt(set.size());
            double deviation = Math.sqrt(0.5 / cells.weight()[n]);
            cells.i()[n] = (float) (set.i(point) + deviation * random.nextGaussian());
            cells.q()[n] = (float) (set.q(point) + deviation * random.nextGaussian());
        }
        cells.i()[0] = Float.MAX_VALUE;
        cells.q()[0] = -Float.MAX_VALUE;
        cells.weight()[0] = Float.MAX_VALUE;

        short[][] looked = demap(new Demapper(set, Demapping.TABLE, true), set, cells);
        short[][] exact = demap(new Demapper(set, Demapping.EXACT, true), set, cells);
        short[][] singly = new short[looked.length][cells.capacity()];
        Demapper plain = new Demapper(set, Demapping.TABLE, false);
        for (int n = 0; n < cells.capacity(); n++) {
            plain.demap(cells, n, 1, singly, n);
        }

        assertThat(singly).isDeepEqualTo(looked);
        double error = 0;
        double power = 0;
        for (int bit = 0; bit < looked.length; bit++) {
            for (int n = 1; n < cells.capacity(); n++) {
                error += Math.pow(looked[bit][n] - exact[bit][n], 2);
                power += Math.pow(exact[bit][n], 2);
            }
        }
        assertThat(error / power).isBetween(1e-6, 0.005);
    }

    private static LlrTable tableOf(String name, CodeRate rate) {
        Constellation set = Catalogue.get(name, rate);
        return LlrTable.of(set, Search.over(set).getFirst());
    }

    @Test
    void aSetThatComesBackSoonFindsItsTableAndOldTablesAreLetGo() {
        LlrTable first = tableOf("nuq256-2d", CodeRate.R1_2);
        assertThat(tableOf("nuq256-2d", CodeRate.R2_3)).isNotSameAs(first);
        assertThat(tableOf("nuq256-2d", CodeRate.R1_2)).isSameAs(first);
        for (CodeRate rate : List.of(CodeRate.R1_3, CodeRate.R2_5, CodeRate.R1_2, CodeRate.R2_3)) {
            tableOf("nuq16-2d", rate);
            tableOf("nuq64-2d", rate);
        }
        tableOf("nuq256-2d", CodeRate.R2_3);
        assertThat(tableOf("nuq256-2d", CodeRate.R1_2)).isNotSameAs(first);
    }
}
