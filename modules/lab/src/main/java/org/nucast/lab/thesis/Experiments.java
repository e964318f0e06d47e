package org.nucast.lab.thesis;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.nucast.constellation.Constellation;
import org.nucast.fec.CodeRate;
import org.nucast.lab.sweep.Contender;
import org.nucast.lab.sweep.Curve;
import org.nucast.lab.sweep.Laboratory;
import org.nucast.lab.sweep.Scenario;
import org.nucast.lab.sweep.Scheme;
import org.nucast.lab.sweep.SnrGrid;
import org.nucast.lab.sweep.SnrUnit;
import org.nucast.modem.DecoderSettings;
import org.nucast.modem.Link;
import org.nucast.shaping.Fading;
import org.nucast.shaping.nuqam.Design;
import org.nucast.shaping.nuqam.Goal;
import org.nucast.shaping.nuqam.NuqamDesigner;
import org.nucast.shaping.nuqam.Symmetry;

/** The thresholds and designs that several figures share, each worked out once. All links have 576-bit blocks. */
final class Experiments {
    static final List<Fading> CHANNELS = List.of(Fading.NONE, Fading.RAYLEIGH);

    private static final int LOWEST_DESIGN_DB = 2;
    private static final int HIGHEST_DESIGN_DB = 26;

    private final Laboratory laboratory;
    private final Effort effort;
    private final Map<Scenario, Curve> searches = new HashMap<>();
    private final Map<Goal, List<Design>> families = new HashMap<>();

    Experiments(Laboratory laboratory, Effort effort) {
        this.laboratory = laboratory.with(effort.rule());
        this.effort = effort;
    }

    Effort effort() {
        return effort;
    }

    static String nameOf(Fading fading) {
        return fading.equals(Fading.NONE) ? "AWGN" : "Rayleigh";
    }

    /** The search that found a link's threshold. */
    Curve threshold(Constellation set, CodeRate rate, Fading fading) throws IOException {
        Contender contender = contender(set, rate, fading);
        Curve curve = searches.get(contender.scenario());
        if (curve == null) {
            curve = laboratory.search(contender);
            if (curve.threshold().isEmpty()) {
                throw new IOException("found no threshold for " + set + " at rate " + rate + " on " + nameOf(fading));
            }
            searches.put(contender.scenario(), curve);
        }
        return curve;
    }

    Curve sweep(Constellation set, CodeRate rate, Fading fading, List<Double> snrsDb) throws IOException {
        return laboratory.sweep(contender(set, rate, fading), new SnrGrid(SnrUnit.ES_N0, snrsDb));
    }

    /** Sets of the greatest BICM capacity on AWGN, one for each design SNR. */
    List<Design> family(int points, int dimensions) {
        List<Double> snrsDb = IntStream.iterate(
                        LOWEST_DESIGN_DB, snrDb -> snrDb <= HIGHEST_DESIGN_DB, snrDb -> snrDb + effort.designStepDb())
                .asDoubleStream()
                .boxed()
                .toList();
        Symmetry symmetry = dimensions == 1 ? Symmetry.AXES : Symmetry.QUADRANT;
        NuqamDesigner designer =
                new NuqamDesigner(NuqamDesigner.Method.GRADIENT, laboratory.seed(), effort.designEffort());
        return families.computeIfAbsent(
                new Goal(points, symmetry, LOWEST_DESIGN_DB, Fading.NONE),
                goal -> designer.family(goal, snrsDb, () -> {}));
    }

    private static Contender contender(Constellation set, CodeRate rate, Fading fading) {
        Link link = Link.builder().constellation(set).rate(rate).build();
        return new Contender(set.name(), new Scenario(Scheme.coded(link, DecoderSettings.DEFAULT), fading));
    }
}
