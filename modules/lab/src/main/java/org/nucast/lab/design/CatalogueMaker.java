package org.nucast.lab.design;

import java.util.Locale;
import java.util.function.Consumer;
import org.nucast.constellation.Catalogue;
import org.nucast.constellation.Constellation;
import org.nucast.constellation.internal.CatalogueTable;
import org.nucast.dsp.InvalidInputException;
import org.nucast.fec.CodeRate;
import org.nucast.lab.design.TurboTuner.Tuned;
import org.nucast.modem.Link;
import org.nucast.shaping.Fading;
import org.nucast.shaping.nuqam.Goal;
import org.nucast.shaping.nuqam.NuqamDesigner;
import org.nucast.shaping.nuqam.Symmetry;

/** Makes the text of the catalogue's files, for 576-bit blocks. */
public final class CatalogueMaker {
    private record Entry(Constellation set, String summary) {}

    private final NuqamDesigner designer;
    private final Consumer<String> log;

    /** The log gets a line for each row that is done. */
    public CatalogueMaker(NuqamDesigner designer, Consumer<String> log) {
        this.designer = designer;
        this.log = log;
    }

    /**
     * The designs for a name like {@code nuq64-2d} or {@code nuq64-fading}, one for each rate. The name need not be in
     * the catalogue yet.
     */
    public String designs(String name) {
        if (!name.matches("nuq\\d{2,4}-([12]d|fading)")) {
            throw new InvalidInputException(
                    "'" + name + "' is no name for a design; write it like nuq64-2d or nuq64-fading");
        }
        int points = Integer.parseInt(name.substring("nuq".length(), name.indexOf('-')));
        StringBuilder table = heading(name, "rate | placement | values");
        for (CodeRate rate : Catalogue.rates()) {
            Entry entry = name.endsWith("fading")
                    ? forFading(points, rate)
                    : forAwgn(points, name.endsWith("1d") ? Symmetry.AXES : Symmetry.QUADRANT, rate);
            table.append("# " + entry.summary() + "\n").append(CatalogueTable.row(entry.set(), rate));
            log.accept(name + " " + rate + ": " + entry.summary());
        }
        return table.toString();
    }

    private Entry forAwgn(int points, Symmetry symmetry, CodeRate rate) {
        Goal goal = new Goal(points, symmetry, 0, Fading.NONE);
        TurboTuner tuner = tuner(rate);
        Tuned tuned =
                tuner.tune(tuner.designSnrsDb(points).stream().map(goal::at).toList(), () -> {});
        return new Entry(tuned.constellation(), tuned.summary());
    }

    private Entry forFading(int points, CodeRate rate) {
        FadingRecipe recipe = new FadingTuner(designer, link(rate)).tune(Constellation.qam(points));
        return new Entry(recipe.constellation(), recipe.summary());
    }

    /** The thresholds of the catalogue as it is built in. */
    public String thresholds() {
        StringBuilder table = heading("thresholds", "name, rate, Es/N0 in dB for BER 2e-4");
        for (String name : Catalogue.names()) {
            for (CodeRate rate : Catalogue.rates()) {
                double thresholdDb = tuner(rate).thresholdDb(Catalogue.get(name, rate));
                String row = String.format(Locale.ROOT, "%s %s %.2f", name, rate, thresholdDb);
                table.append(row).append('\n');
                log.accept(row);
            }
        }
        return table.toString();
    }

    private StringBuilder heading(String name, String columns) {
        return new StringBuilder(CatalogueTable.HEADER)
                .append("# nucast constellation catalogue " + name + " --method " + designer.method())
                .append(" --seed " + designer.seed() + " --effort " + designer.effort() + "\n")
                .append("# " + columns + "\n");
    }

    private TurboTuner tuner(CodeRate rate) {
        return new TurboTuner(designer, link(rate), Fading.NONE);
    }

    private static Link link(CodeRate rate) {
        return Link.builder().rate(rate).build();
    }
}
