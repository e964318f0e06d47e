package org.nucast.lab.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nucast.constellation.Catalogue;
import org.nucast.constellation.Constellation;
import org.nucast.constellation.internal.CatalogueTable;
import org.nucast.dsp.InvalidInputException;
import org.nucast.fec.CodeRate;
import org.nucast.lab.design.TurboTuner.Tuned;
import org.nucast.modem.Link;
import org.nucast.shaping.Fading;
import org.nucast.shaping.nuqam.Goal;
import org.nucast.shaping.nuqam.NuqamDesigner;
import org.nucast.shaping.nuqam.NuqamDesigner.Method;
import org.nucast.shaping.nuqam.Symmetry;

class TurboTunerTest {
    private static final NuqamDesigner QUICK = new NuqamDesigner(Method.GRADIENT, 7, 0.1);

    private static TurboTuner tuner(CodeRate rate) {
        return new TurboTuner(QUICK, Link.builder().rate(rate).build(), Fading.NONE);
    }

    @ParameterizedTest
    @CsvSource({"qpsk, 1/2", "qam64, 2/3", "nuq64-2d, 1/2", "nuq256-2d, 1/2", "nuq1024-1d, 1/3", "nuq256-fading, 2/3"})
    void theCataloguesThresholdsHoldForTodaysDecoder(String name, String spelledRate) {
        CodeRate rate = CodeRate.parse(spelledRate);
        assertThat(tuner(rate).thresholdDb(Catalogue.get(name, rate)))
                .isCloseTo(Catalogue.thresholdDb(name, rate), within(0.1));
    }

    @Test
    void dropsAPoorDesignSnrAndBeatsUniformQam() {
        Goal goal = new Goal(256, Symmetry.AXES, 0, Fading.NONE);
        AtomicInteger steps = new AtomicInteger();
        Tuned tuned = tuner(CodeRate.R1_2).tune(List.of(goal.at(14.5), goal.at(28)), steps::incrementAndGet);
        assertThat(tuned.designSnrDb()).isEqualTo(14.5);
        assertThat(tuned.thresholdDb())
                .isLessThan(tuned.untunedThresholdDb() - 0.3)
                .isLessThan(Catalogue.thresholdDb("qam256", CodeRate.R1_2) - 0.5);
        assertThat(tuned.constellation().placement()).hasSize(8);
        assertThat(steps).hasValue(TurboTuner.STEPS);
    }

    @Test
    void refusesASetThatHasCondensedTooFar() {
        assertThatThrownBy(() -> tuner(CodeRate.R3_4).thresholdDb(Constellation.ofLevels("qpsk twice", 1, 1)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("higher Es/N0");
    }

    @Test
    void rotationGainsOnARayleighChannel() {
        Link plain = Link.builder().constellation("qpsk").rate(CodeRate.R3_4).build();
        long errors = new TurboTrial(plain, Fading.RAYLEIGH).bitErrors(8, 0, 2);
        long rotated = new TurboTrial(plain.toBuilder().rotated(true).build(), Fading.RAYLEIGH).bitErrors(8, 0, 2);
        assertThat(rotated).isLessThan(errors / 3);
    }

    @Test
    void makesATableThatTheCatalogueCouldLoad() {
        CatalogueMaker maker = new CatalogueMaker(new NuqamDesigner(Method.GRADIENT, 1, 0.01), _ -> {});
        String table = maker.designs("nuq16-1d");
        assertThat(Catalogue.rates())
                .allMatch(rate -> CatalogueTable.read(table, "nuq16-1d", rate).size() == 16);
        assertThatThrownBy(() -> maker.designs("qam16")).isInstanceOf(InvalidInputException.class);
    }
}
