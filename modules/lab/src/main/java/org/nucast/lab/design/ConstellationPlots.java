package org.nucast.lab.design;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.nucast.constellation.Constellation;
import org.nucast.lab.plot.Axis;
import org.nucast.lab.plot.Figure;
import org.nucast.lab.plot.Plot;
import org.nucast.lab.plot.Series;
import org.nucast.shaping.Geometry;
import org.nucast.shaping.Score;
import org.nucast.shaping.nuqam.Design;
import org.nucast.shaping.nuqam.Goal;
import org.nucast.shaping.nuqam.Symmetry;

/** Pictures of constellations, of their families and of their capacities. */
public final class ConstellationPlots {
    /** Beyond so many positions, labels cannot be read. */
    public static final int MAX_LABELLED = 256;

    /** A point that moves further from one member of a family to the next has changed its label instead. */
    private static final double LONGEST_MOVE = 0.25;

    private static final int PANEL = 440;
    private static final String SNR = "Es/N0 (dB)";

    /** One set's scores at several Es/N0. */
    public record Curve(String name, List<Score> scores) {}

    private ConstellationPlots() {}

    /** A dot for each position, with an area that follows its probability. Condensed points share a label with x. */
    public static Plot points(Constellation set, String title, boolean labelled) {
        List<List<Integer>> groups = Geometry.positions(set);
        double[] shares = each(
                groups, group -> group.stream().mapToDouble(set::probability).sum());
        Series dots = Series.scatter(
                "", each(groups, group -> set.i(group.getFirst())), each(groups, group -> set.q(group.getFirst())));
        if (IntStream.range(0, shares.length).anyMatch(n -> shares[n] != shares[0])) {
            dots.weights(shares);
        }
        Plot plot = new Plot(title, Axis.linear("I"), Axis.linear("Q")).equalAxes();
        if (!labelled || groups.size() > MAX_LABELLED) {
            return plot.add(dots).size(PANEL, PANEL + 20);
        }
        dots.labels(groups.stream().map(group -> Geometry.sharedLabel(set, group)).toList());
        return groups.size() > 64 ? plot.add(dots).size(900, 920) : plot.add(dots);
    }

    /** How the points move with the design SNR, beside what each member gains there. */
    public static Figure family(List<Design> members, List<Score> scores) {
        Goal goal = members.getFirst().goal();
        double[] snrsDb = each(members, member -> member.goal().snrDb());
        List<Constellation> sets = members.stream().map(Design::constellation).toList();
        Plot gains = new Plot("At the design SNR, " + goal.fading(), Axis.linear(SNR), Axis.linear("dB"))
                .add(Series.curve("gain over " + scores.getFirst().uniform(), snrsDb, each(scores, Score::gainDb)))
                .add(Series.curve("shortfall from Shannon", snrsDb, each(scores, Score::shortfallDb)));
        Plot moves = goal.symmetry() == Symmetry.AXES ? levels(sets, snrsDb) : paths(sets, snrsDb, goal.symmetry());
        return Figure.grid(2, List.of(moves.size(PANEL, PANEL + 40), gains.size(PANEL, PANEL + 40)));
    }

    /** Capacity and shortfall against Es/N0. */
    public static Figure capacities(List<Double> snrsDb, List<Curve> curves, String channel) {
        double[] x = each(snrsDb, Double::doubleValue);
        Plot capacity = new Plot("Capacity, " + channel, Axis.linear(SNR), Axis.linear("bit/cell"));
        Plot shortfall = new Plot("Shortfall from Shannon", Axis.linear(SNR), Axis.linear("dB"));
        for (Curve curve : curves) {
            capacity.add(Series.line(
                    curve.name(), x, each(curve.scores(), score -> score.capacity().usable())));
            shortfall.add(Series.line(curve.name(), x, each(curve.scores(), Score::shortfallDb)));
        }
        double[] shannon =
                each(curves.getFirst().scores(), score -> score.capacity().shannon());
        capacity.add(Series.line("Shannon", x, shannon).dashed());
        return Figure.grid(2, List.of(capacity.size(PANEL, PANEL), shortfall.size(PANEL, PANEL)));
    }

    private static Plot levels(List<Constellation> sets, double[] snrsDb) {
        Plot plot = new Plot("Levels of " + sets.getFirst(), Axis.linear("design " + SNR), Axis.linear("I or Q"));
        int qBits = 0x555 & sets.getFirst().size() - 1;
        for (int n = 0; n < sets.getFirst().size() / 2; n++) {
            int point = n;
            if ((point & qBits) == 0) {
                plot.add(Series.line("", snrsDb, each(sets, set -> set.i(point))).colour(0));
            }
        }
        return plot;
    }

    /** Of a symmetric family, the first quadrant only. */
    private static Plot paths(List<Constellation> sets, double[] snrsDb, Symmetry symmetry) {
        int shown = sets.getFirst().size() / (symmetry == Symmetry.NONE ? 1 : 4);
        double reach = 1.06 * Math.pow(10, sets.stream().mapToDouble(Geometry::paprDb).max().orElseThrow() / 20);
        double from = symmetry == Symmetry.NONE ? -reach : 0;
        Plot plot = new Plot(
                        "Points of " + sets.getFirst(),
                        Axis.linear("I").range(from, reach),
                        Axis.linear("Q").range(from, reach))
                .equalAxes();
        IntStream.range(0, shown).forEach(point -> addPath(plot, sets, point));
        return plot.add(dots(sets.getLast(), shown, snrsDb[snrsDb.length - 1]).colour(0))
                .add(dots(sets.getFirst(), shown, snrsDb[0]).colour(1));
    }

    private static void addPath(Plot plot, List<Constellation> sets, int point) {
        List<List<Constellation>> stretches = new ArrayList<>();
        for (Constellation set : sets) {
            if (stretches.isEmpty() || distance(stretches.getLast().getLast(), set, point) > LONGEST_MOVE) {
                stretches.add(new ArrayList<>());
            }
            stretches.getLast().add(set);
        }
        for (List<Constellation> stretch : stretches) {
            plot.add(Series.line("", each(stretch, set -> set.i(point)), each(stretch, set -> set.q(point)))
                    .colour(5));
        }
    }

    private static double distance(Constellation a, Constellation b, int point) {
        return Math.hypot(a.i(point) - b.i(point), a.q(point) - b.q(point));
    }

    private static Series dots(Constellation set, int count, double snrDb) {
        return Series.scatter(
                String.format(Locale.ROOT, "%.1f dB", snrDb),
                IntStream.range(0, count).mapToDouble(set::i).toArray(),
                IntStream.range(0, count).mapToDouble(set::q).toArray());
    }

    private static <T> double[] each(List<T> items, ToDoubleFunction<T> value) {
        return items.stream().mapToDouble(value).toArray();
    }
}
