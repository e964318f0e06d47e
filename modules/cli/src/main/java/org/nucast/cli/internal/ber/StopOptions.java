package org.nucast.cli.internal.ber;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.nucast.cli.internal.help.Topic;
import org.nucast.cli.internal.help.Under;
import org.nucast.dsp.InvalidInputException;
import org.nucast.fec.internal.LdpcCode;
import org.nucast.lab.sweep.CodedLink;
import org.nucast.lab.sweep.Scheme;
import org.nucast.lab.sweep.StopRule;
import org.nucast.modem.internal.mode.Modes;
import org.nucast.modem.internal.mode.Trait;
import picocli.CommandLine.Option;

/** The options that say when a point of a sweep is done. */
@Under(Topic.EFFORT)
final class StopOptions {
    private static final Pattern AMOUNT = Pattern.compile("([0-9]*\\.?[0-9]+(?:e\\+?[0-9]+)?)\\s*([a-z]*)");
    private static final Map<String, Double> MULTIPLES = Map.of("", 1.0, "k", 1e3, "m", 1e6, "g", 1e9, "t", 1e12);
    private static final Map<String, Double> SECONDS = Map.of("", 1.0, "s", 1.0, "m", 60.0, "min", 60.0, "h", 3600.0);

    /** A block of the long code fails as a whole, so it takes 7500 good ones to show a BER under 2e-4. */
    private static final long LONG_BLOCKS = 11_000;

    @Option(names = "--min-blocks", paramLabel = "N", description = "End a point after N failed blocks (100).")
    private @Nullable String failedBlocks;

    @Option(
            names = "--min-errors",
            paramLabel = "N",
            description = "End it after N bit errors instead; with --min-blocks, after both.")
    private @Nullable String bitErrors;

    @Option(
            names = "--max-bits",
            paramLabel = "N",
            description = "The budget of a point, like 1e12 or 50M. Default: 1e8, in ldpc mode up to 6e8; none"
                    + " with --max-time.")
    private @Nullable String maxBits;

    @Option(names = "--max-time", paramLabel = "TIME", description = "Its budget in time, like 30, 5min or 2h.")
    private @Nullable String maxTime;

    /** The rule for a scheme: without a budget of the user's, one that is enough to find its threshold. */
    StopRule rule(Scheme scheme) {
        CodedLink link =
                switch (scheme) {
                    case Scheme.Coded coded -> coded.link();
                    case Scheme.WholeModem whole -> whole.link();
                    default -> null;
                };
        return rule(
                link == null || Modes.has(link.mode(), Trait.REED_SOLOMON)
                        ? StopRule.DEFAULT.maxBits()
                        : LONG_BLOCKS * LdpcCode.informationBits(link.rate()));
    }

    private StopRule rule(long defaultBits) {
        StopRule standard = StopRule.DEFAULT;
        return new StopRule(
                count("--min-blocks", failedBlocks, bitErrors == null ? standard.failedBlocks() : 0),
                count("--min-errors", bitErrors, 0),
                count("--max-bits", maxBits, maxTime == null ? defaultBits : Long.MAX_VALUE),
                maxTime == null ? standard.maxSeconds() : amount("--max-time", maxTime, SECONDS, "30, 5min or 2h"));
    }

    private static long count(String option, @Nullable String text, long otherwise) {
        return text == null ? otherwise : (long) Math.ceil(amount(option, text, MULTIPLES, "500, 1e9 or 50M"));
    }

    private static double amount(String option, String text, Map<String, Double> units, String examples) {
        Matcher parts = AMOUNT.matcher(text.strip().toLowerCase(Locale.ROOT));
        double amount =
                parts.matches() ? Double.parseDouble(parts.group(1)) * units.getOrDefault(parts.group(2), 0.0) : 0;
        if (amount <= 0) {
            throw new InvalidInputException(
                    option + " takes a positive amount like " + examples + ", not '" + text + "'");
        }
        return amount;
    }
}
