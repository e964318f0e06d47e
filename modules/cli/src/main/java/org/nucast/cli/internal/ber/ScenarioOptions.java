package org.nucast.cli.internal.ber;

import java.io.IOException;
import java.util.Locale;
import org.nucast.cli.internal.help.Topic;
import org.nucast.cli.internal.help.Under;
import org.nucast.cli.internal.options.AntennaOptions;
import org.nucast.cli.internal.options.DecoderOptions;
import org.nucast.cli.internal.options.FadingOption;
import org.nucast.cli.internal.options.GuessingOptions;
import org.nucast.cli.internal.options.LinkOptions;
import org.nucast.constellation.Constellation;
import org.nucast.constellation.Detection;
import org.nucast.constellation.huffman.Guessing;
import org.nucast.constellation.huffman.MessageLength;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.channel.Antennas;
import org.nucast.lab.sim.QamBaseline;
import org.nucast.lab.sweep.PointTable;
import org.nucast.lab.sweep.Scenario;
import org.nucast.lab.sweep.Scheme;
import org.nucast.modem.Link;
import org.nucast.modem.Mimo;
import org.nucast.modem.Mode;
import org.nucast.shaping.Fading;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;

/** The options of {@code ber} that describe one link on one channel. */
@Under(Topic.FILE_MODES)
final class ScenarioOptions {
    private static final String NO_BASELINE = "none";
    private static final String TANDEM = "tandem";
    private static final double TANDEM_P0 = 0.9;
    private static final int TANDEM_BLOCK_BITS = 800;

    @Mixin
    private LinkOptions link;

    @Mixin
    private DecoderOptions decoder;

    @Option(names = "--detector", paramLabel = "RULE", description = "Uncoded mode: map (default) or ml.")
    private Detection detector = Detection.MAP;

    @Mixin
    private GuessingOptions guessing;

    @Option(
            names = "--indel-ratio",
            paramLabel = "A",
            description = "Shaped mode: the margin a that sets the message length for each SNR (${DEFAULT-VALUE}).")
    private double indelRatio = MessageLength.DEFAULT_MARGIN;

    @Option(
            names = "--baseline",
            paramLabel = "NAME",
            description = "Run a reference system instead: tandem (Huffman and (5,7) codes, for --p0 and --block) or,"
                    + " in shaped mode, qam, ldpc, qam-equal-rate or ldpc-equal-rate. 'none' is the link itself.")
    private String baseline = NO_BASELINE;

    @Mixin
    private FadingOption channel;

    @Mixin
    private AntennaOptions antennaOptions;

    @Mixin
    private WholeModemOptions modem;

    /** The scenario, given the parse that filled these options. */
    Scenario scenario(ParseResult parsed) throws IOException {
        Fading fading = channel.fading();
        String reference = baseline.toLowerCase(Locale.ROOT);
        boolean scattered = !fading.equals(Fading.NONE) || modem.scatters();
        if (reference.equals(TANDEM)) {
            require(parsed.matchedOptionValue("--mimo", Mimo.NONE) == Mimo.NONE, "the tandem baseline takes no --mimo");
            require(!modem.isWanted(), "the tandem baseline runs only on cells, without --full");
            int blockBits = parsed.matchedOptionValue("--block", TANDEM_BLOCK_BITS);
            return new Scenario(
                    new Scheme.Tandem(link.p0().orElse(TANDEM_P0), blockBits),
                    fading.riceFactorDb(),
                    antennaOptions.antennas(Mimo.NONE, scattered));
        }
        require(!parsed.hasMatchedOption("--family"), "a family follows a changing source; give one --constellation");
        Link chosen = link.link(modem.bandwidth());
        Scheme scheme = onCells(chosen, reference);
        Antennas antennas = antennaOptions.antennas(chosen.mimo(), scattered);
        if (modem.isWanted()) {
            require(fading.equals(Fading.NONE), "--channel is for cells; with --full, take a --profile like p1 or tu6");
            scheme = scheme.over(modem.airPath(chosen, antennas));
        }
        return new Scenario(scheme, fading.riceFactorDb(), antennas);
    }

    private Scheme onCells(Link chosen, String reference) {
        require(
                reference.equals(NO_BASELINE) || chosen.mode() == Mode.SHAPED,
                "'" + baseline + "' is no baseline for " + chosen.mode() + " mode; all but tandem need --mode shaped");
        return switch (chosen.mode()) {
            case TURBO, LDPC, DVBT -> Scheme.coded(chosen, decoder.settings());
            case UNCODED -> Scheme.uncoded(withPrior(chosen.constellation()), detector);
            case SHAPED -> shaped(chosen, reference);
        };
    }

    private Constellation withPrior(Constellation set) {
        return link.p0().isPresent() ? set.withBitBias(link.p0().getAsDouble()) : set;
    }

    private Scheme shaped(Link chosen, String reference) {
        var messages = new Scheme.Messages(PointTable.of(chosen.constellation()), chosen.messageBits(), indelRatio);
        if (!reference.equals(NO_BASELINE)) {
            return new Scheme.ShapedBaseline(messages, QamBaseline.parse(reference));
        }
        Guessing guesses = guessing.guessing();
        return new Scheme.Shaped(messages, guesses.correction(), guesses.queries());
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new InvalidInputException(otherwise);
        }
    }
}
