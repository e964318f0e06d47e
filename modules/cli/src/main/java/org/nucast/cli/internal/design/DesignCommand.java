package org.nucast.cli.internal.design;

import picocli.CommandLine.Command;

/** The parent of the designers. */
@Command(
        name = "design",
        description = "Design a constellation and write it as CSV.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {
            DesignNuqamCommand.class,
            DesignMapCommand.class,
            DesignPairwiseCommand.class,
            DesignShapedCommand.class,
            DesignLdpcThresholdsCommand.class
        },
        footer = {
            "%nExamples:",
            "  nucast design nuqam --points 256 --snr 15 -o mine.csv",
            "  nucast design pairwise --points 16 --p0 0.9 --ebn0 4 -o biased.csv",
            "  nucast design shaped --points 128 -o shaped.csv"
        })
public final class DesignCommand {}
