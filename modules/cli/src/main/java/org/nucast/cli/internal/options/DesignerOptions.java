package org.nucast.cli.internal.options;

import org.nucast.dsp.internal.Spelling;
import org.nucast.shaping.nuqam.NuqamDesigner;
import picocli.CommandLine.Option;

/** How non-uniform QAM is searched for. */
public final class DesignerOptions {
    @Option(
            names = "--method",
            paramLabel = "METHOD",
            description = "gradient (default): many starts and label swaps; or nelder-mead, from uniform QAM.")
    private String method = "gradient";

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same design. Default: 1.")
    private long seed = 1;

    @Option(names = "--effort", paramLabel = "X", description = "Search X times as long, from 0.01. Default: 1.")
    private double effort = 1;

    public NuqamDesigner designer() {
        return new NuqamDesigner(Spelling.parse(NuqamDesigner.Method.class, "method", method), seed, effort);
    }
}
