package org.nucast.constellation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.nucast.constellation.internal.CatalogueTable;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.InvalidInputException;
import org.nucast.fec.CodeRate;

class CatalogueTest {
    static Stream<String> designs() {
        return Catalogue.names().stream().filter(name -> name.startsWith("nuq"));
    }

    @Test
    void namesKeepTheirNumbers() {
        String frozen =
                "qpsk qam16 qam64 qam256 qam1024 qam4096 nuq16-2d nuq64-1d nuq64-2d nuq256-1d nuq256-2d nuq1024-1d"
                        + " nuq64-fading nuq256-fading";
        assertThat(String.join(" ", Catalogue.names())).startsWith(frozen);
        assertThat(Catalogue.names()).hasSizeLessThanOrEqualTo(28).contains(Catalogue.defaultName());
    }

    /** Recordings depend on these designs. If this fails, restore the design and give the new one a new name. */
    @ParameterizedTest
    @CsvSource({
        "nuq16-2d, be82beb320e80845ce68fdc3bf73e770",
        "nuq64-1d, fd43b8b857ab0413edde2880cc0610b0",
        "nuq64-2d, 61ed02f1e3f4568ebf2713be94991729",
        "nuq256-1d, ba0ab24e1d761767a75700c1989c3b83",
        "nuq256-2d, 97fb0cb488d13804474320dd7b3c039c",
        "nuq1024-1d, 5857cbccac17722c86b8c896632560ef",
        "nuq64-fading, a424d7b77103aace25db7242d7c876b2",
        "nuq256-fading, d07707807303b9449d707b7f6b9550fd"
    })
    void designsNeverChange(String name, String sha256Start) throws NoSuchAlgorithmException {
        MessageDigest digest = MessageDigest.getInstance("SHA-256");
        for (CodeRate rate : Catalogue.rates()) {
            digest.update(CatalogueTable.row(Catalogue.get(name, rate), rate).getBytes(StandardCharsets.US_ASCII));
        }
        assertThat(HexFormat.of().formatHex(digest.digest())).startsWith(sha256Start);
    }

    @ParameterizedTest
    @MethodSource("designs")
    void theFirstTwoBitsMirrorEachPointExactly(String name) {
        for (CodeRate rate : Catalogue.rates()) {
            Constellation set = Catalogue.get(name, rate);
            assertThat(name).startsWith("nuq" + set.size() + "-");
            assertThat(set.placement()).hasSize(set.bitsPerCell());
            int quarter = set.size() / 4;
            for (int n = 0; n < quarter; n++) {
                assertThat(set.i(n)).isPositive().isEqualTo(set.i(n + quarter)).isEqualTo(-set.i(n + 2 * quarter));
                assertThat(set.q(n)).isPositive().isEqualTo(-set.q(n + quarter)).isEqualTo(set.q(n + 2 * quarter));
            }
        }
    }

    @Test
    void aRowReadsBackAsItWasWritten() {
        for (String name : List.of("nuq256-1d", "nuq64-2d")) {
            Constellation set = Catalogue.get(name, CodeRate.R1_2);
            String table = CatalogueTable.HEADER + CatalogueTable.row(set, CodeRate.R2_3);
            assertThat(CatalogueTable.read(table, name, CodeRate.R2_3).sameAs(set))
                    .isTrue();
            assertThatThrownBy(() -> CatalogueTable.read(table.replaceFirst("1", "2"), name, CodeRate.R2_3))
                    .hasMessageContaining("format version");
        }
    }

    @Test
    void thresholdsRiseWithTheRateAndLieAboveShannons() {
        for (String name : Catalogue.names()) {
            assertThat(Catalogue.rates().stream().map(rate -> Catalogue.thresholdDb(name, rate)))
                    .isSorted();
            for (CodeRate rate : Catalogue.rates()) {
                double carried = rate.value() * Catalogue.get(name, rate).bitsPerCell();
                assertThat(Catalogue.thresholdDb(name, rate) - Decibels.of(Math.pow(2, carried) - 1))
                        .isBetween(1.0, 6.5);
            }
        }
    }

    @Test
    void refusesWhatItDoesNotHold() {
        assertThatThrownBy(() -> Catalogue.get("nuq32-2d", CodeRate.R1_2))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("nuq64-2d");
        assertThatThrownBy(() -> Catalogue.get("nuq64-2d", CodeRate.R7_8))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("turbo rates");
    }
}
