package org.nucast.cli.internal.options;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nucast.cli.internal.help.Topic;
import org.nucast.cli.internal.help.Under;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.channel.Antennas;
import org.nucast.dsp.channel.Antennas.Gain;
import org.nucast.modem.Mimo;
import picocli.CommandLine.Option;

/** How many antennas receive in a model of the channel, and the paths that reach them. */
@Under(Topic.ANTENNAS)
public final class AntennaOptions {
    private static final String XPD = "DB[:DEG]";
    private static final String NUMBER = "(?:\\d+\\.?\\d*|\\.\\d+)(?:e[+-]?\\d+)?";
    private static final Pattern POLAR = Pattern.compile("([+-]?" + NUMBER + ")(?:@([+-]?" + NUMBER + "))?");
    private static final Pattern CARTESIAN =
            Pattern.compile("(?:([+-]?" + NUMBER + ")(?=[+-]))?([+-]?)(" + NUMBER + ")?[ij]");

    @Option(names = "--rx-antennas", paramLabel = "N", description = "Receiving antennas: 1 or 2.")
    private @Nullable Integer receiving;

    @Option(
            names = "--paths",
            paramLabel = "GAINS",
            description = "The gain of each path, first those to receiving antenna 0, like 1,0.5j,0.5@90,1.")
    private @Nullable String paths;

    @Option(
            names = "--xpd",
            paramLabel = XPD,
            description = "Cross-polar antennas, whose leakage lies DB down. Its phase is 90 (lossless) to 0 (worst).")
    private @Nullable String crossPolar;

    @Option(
            names = "--correlation",
            paramLabel = "RHO",
            description = "Of the fading and echoes at the two antennas of an end: 0 (default) to 1.")
    private @Nullable Double correlation;

    /** Whether the paths were left as they are by default. */
    boolean isEmpty() {
        return paths == null && crossPolar == null && correlation == null;
    }

    /** For a link. Unless told otherwise, two layers get the two receiving antennas that they need. */
    public Antennas antennas(Mimo mimo, boolean scattered) {
        return antennas(mimo.antennas(), mimo.layers(), scattered);
    }

    /** @param scattered whether the channel has fading or echoes, for a correlation to apply to */
    Antennas antennas(int transmitting, int usuallyReceiving, boolean scattered) {
        if (receiving != null && receiving != 1 && receiving != 2) {
            throw new InvalidInputException("--rx-antennas takes 1 or 2, not " + receiving);
        }
        Antennas antennas = Antennas.of(transmitting, receiving != null ? receiving : usuallyReceiving);
        if (antennas.pathCount() == 1 && !isEmpty()) {
            throw new InvalidInputException("--paths, --xpd and --correlation need two antennas at one end at least,"
                    + " such as --rx-antennas 2");
        }
        if (correlation != null) {
            if (!scattered && correlation != 0) {
                throw new InvalidInputException("--correlation needs a channel with fading or echoes");
            }
            antennas = antennas.withCorrelation(correlation);
        }
        if (crossPolar == null) {
            return paths == null ? antennas : antennas.withPaths(gains(paths));
        }
        if (paths != null) {
            throw new InvalidInputException("--paths and --xpd both set the paths; give one of them");
        }
        Fields leak = new Fields("--xpd", XPD, crossPolar);
        return antennas.crossPolar(leak.number(0), leak.number(1, Antennas.LOSSLESS_DEGREES));
    }

    private static List<Gain> gains(String text) {
        return Stream.of(text.split("[,;]", -1)).map(AntennaOptions::gain).toList();
    }

    private static Gain gain(String text) {
        String spelled = text.toLowerCase(Locale.ROOT).replaceAll("\\s", "");
        Matcher polar = POLAR.matcher(spelled);
        if (polar.matches()) {
            return Gain.polar(number(polar.group(1), 0), number(polar.group(2), 0));
        }
        Matcher parts = CARTESIAN.matcher(spelled);
        if (parts.matches()) {
            return new Gain(number(parts.group(1), 0), number(parts.group(2) + "1", 1) * number(parts.group(3), 1));
        }
        throw new InvalidInputException(
                "--paths takes complex gains like -1, 0.5j, 0.3-0.4j or 0.5@120 (degrees), not '" + text + "'");
    }

    private static double number(@Nullable String text, double ifAbsent) {
        return text == null ? ifAbsent : Double.parseDouble(text);
    }
}
