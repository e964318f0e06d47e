package org.nucast.lab.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nucast.constellation.Catalogue;
import org.nucast.constellation.Constellation;
import org.nucast.constellation.internal.CatalogueTable;
import org.nucast.dsp.InvalidInputException;
import org.nucast.fec.CodeRate;
import org.nucast.modem.Link;
import org.nucast.shaping.Fading;
import org.nucast.shaping.nuqam.NuqamDesigner;
import org.nucast.shaping.nuqam.NuqamDesigner.Method;

class FadingSetsTest {
    private static final NuqamDesigner QUICK = new NuqamDesigner(Method.GRADIENT, 1, 0.01);

    private static long errors(Link.Builder link, Fading fading, double snrDb, int batches) {
        return new TurboTrial(link.build(), fading).bitErrors(snrDb, 0, batches);
    }

    /** Each Es/N0 is a little under uniform QAM's threshold, where a condensed set's floor would show. */
    @ParameterizedTest
    @CsvSource({
        "64, 1/3, 9.3", "64, 2/5, 11.1", "64, 1/2, 13.5", "64, 2/3, 17.5", "64, 3/4, 19.7", "64, 4/5, 21.4",
        "64, 5/6, 22.4", "256, 1/3, 12.6", "256, 2/5, 14.7", "256, 1/2, 17.6", "256, 2/3, 22.1", "256, 3/4, 24.6",
        "256, 4/5, 26.3", "256, 5/6, 27.3"
    })
    void neverLoseToUniformQam(int points, String spelledRate, double rayleighDb) {
        CodeRate rate = CodeRate.parse(spelledRate);
        Link.Builder uniform = Link.builder().constellation("qam" + points).rate(rate);
        Link.Builder shaped =
                Link.builder().constellation("nuq" + points + "-fading").rate(rate);
        double awgnDb = Catalogue.thresholdDb("qam" + points, rate) - 0.2;

        assertThat(errors(shaped, Fading.RAYLEIGH, rayleighDb, 24))
                .isLessThan(errors(uniform, Fading.RAYLEIGH, rayleighDb, 24));
        assertThat(errors(shaped, Fading.NONE, awgnDb, 6)).isLessThan(errors(uniform, Fading.NONE, awgnDb, 6));
    }

    @Test
    void evenAQuickTuningGainsInFadingAndSurvivesTheTable() {
        CodeRate rate = CodeRate.R1_3;
        Link.Builder link = Link.builder().constellation("qam64").rate(rate);
        long uniform = errors(link, Fading.RAYLEIGH, 8.8, 8);

        FadingRecipe recipe = new FadingTuner(QUICK, link.build()).tune(Constellation.qam(64));

        String table = CatalogueTable.HEADER + CatalogueTable.row(recipe.constellation(), rate);
        Constellation stored = CatalogueTable.read(table, "tuned", rate);
        assertThat(errors(link.constellation(stored), Fading.RAYLEIGH, 8.8, 8)).isLessThan(2 * uniform / 3);
    }

    @Test
    void aSizeWithoutASquareQamToBeatIsRefused() {
        assertThatThrownBy(() -> new CatalogueMaker(QUICK, _ -> {}).designs("nuq128-fading"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("square QAM");
    }
}
