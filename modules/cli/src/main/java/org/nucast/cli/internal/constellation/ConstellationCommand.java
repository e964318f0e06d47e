package org.nucast.cli.internal.constellation;

import java.io.IOException;
import org.nucast.cli.internal.options.LinkOptions;
import org.nucast.constellation.Constellation;
import org.nucast.fec.CodeRate;
import org.nucast.modem.Link;
import org.nucast.modem.Mode;
import picocli.CommandLine.Command;

@Command(
        name = "constellation",
        description = "List, show, score and export constellations.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {
            ConstellationListCommand.class,
            ConstellationShowCommand.class,
            ConstellationScoreCommand.class,
            ConstellationExportCommand.class,
            ConstellationCatalogueCommand.class
        },
        footer = {
            "%nExamples:",
            "  nucast constellation list",
            "  nucast constellation show nuq64-2d --rate 2/3 -o nuq64.svg",
            "  nucast constellation score qam256 mine.csv --snr 15"
        })
public final class ConstellationCommand {
    static final String SET_HELP = "A name from the catalogue, or a CSV file.";
    static final String RATE_HELP = "The code rate whose design a nuq name stands for. Default: 1/2.";

    /** Finds a set as a link would; shaped mode is the one that takes any labels. */
    static Constellation open(String nameOrFile, CodeRate rate) throws IOException {
        return LinkOptions.choose(Link.builder().mode(Mode.SHAPED).rate(rate), nameOrFile)
                .build()
                .constellation();
    }
}
