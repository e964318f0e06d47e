package org.nucast.lab.design;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nucast.constellation.Constellation;
import org.nucast.dsp.InvalidInputException;

/** Writes a constellation as a Python module for GNU Radio 3.10. */
public final class GnuRadioExport {
    @SuppressWarnings("InlineFormatString") // A whole file reads better on its own.
    private static final String MODULE = """
            # A constellation for GNU Radio, exported by nucast: %s.
            # A point's index is its label, first bit most significant. The mean power is one.
            # In GNU Radio Companion, import this module and fill in a Constellation Object with
            # Symbol Map = SYMBOL_MAP, Constellation Points = POINTS and Normalization Type = None.
            from gnuradio import digital

            FORMAT_VERSION: int = 1
            BITS_PER_SYMBOL: int = %d
            POINTS: list[complex] = [
            %s]
            SYMBOL_MAP: list[int] = list(range(len(POINTS)))


            def constellation() -> digital.constellation:
                return digital.constellation_calcdist(
                    POINTS, SYMBOL_MAP, 1, 1, digital.constellation.NO_NORMALIZATION
                ).base()
            """;

    private GnuRadioExport() {}

    public static String python(Constellation set) {
        if (!set.hasFixedLength()) {
            throw new InvalidInputException(
                    set + " has labels of varying length, which GNU Radio's constellation object cannot hold");
        }
        String points = IntStream.range(0, set.size())
                .mapToObj(n -> String.format(Locale.ROOT, "    %.8f%+.8fj,  # %s\n", set.i(n), set.q(n), set.label(n)))
                .collect(Collectors.joining());
        // A file's name may hold a line end, or what Python would take for an encoding declaration.
        String name = set.name().replaceAll("[^\\w .+-]", "_");
        return String.format(Locale.ROOT, MODULE, name, set.bitsPerCell(), points);
    }
}
