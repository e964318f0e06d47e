package org.nucast.cli.internal.help;

/** The headings under which a command lists its options, in order: the usual ones first. */
public enum Topic {
    /** Whatever has no {@link Under}, which as a rule is the command's own. */
    OWN("Options"),
    LINK("The link"),
    SAMPLES("Samples"),
    PAYLOAD("The payload"),
    CHANNEL("The channel"),
    RESULTS("Results"),
    RADIO("Radios"),
    EFFORT("The simulation"),
    ANTENNAS("Two antennas"),
    INTERFERENCE("Interference"),
    FAULTS("A radio's faults"),
    ANTENNA_FAULTS("Antennas that differ"),
    DECODER("The decoder"),
    HIERARCHY("Hierarchical DVB-T"),
    FILE_MODES("Uncoded and shaped mode"),
    HELP("Help");

    final String heading;

    Topic(String heading) {
        this.heading = heading;
    }
}
