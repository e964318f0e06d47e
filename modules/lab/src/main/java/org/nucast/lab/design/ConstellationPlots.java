package org.nucast.lab.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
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
    /** Beyond so many points, labels cannot be read. */
    private static final int MAX_LABELLED = 256;

    /** Labels would overlap within this share of uniform QAM's spacing. */
    private static final double CROWDED = 0.35;

    private static final int PANEL = 440;
    private static final String SNR = "Es/N0 (dB)";

    /** One set's scores at several Es/N0. */
    public record Curve(String name, List<Score> scores) {}

    private ConstellationPlots() {}

    /** The area of a dot follows its probability. Crowded points share a label, with an x where theirs differ. */
    public static Plot points(Constellation set, String title, boolean labelled) {
        double[] shares =
                IntStream.range(0, set.size()).mapToDouble(set::probability).toArray();
        Series dots = dots("", set, set.size());
        if (Arrays.stream(shares).anyMatch(share -> share != shares[0])) {
            dots.weights(shares);
        }
        Plot plot = new Plot(title, Axis.linear("I"), Axis.linear("Q")).equalAxes();
        if (!labelled || set.size() > MAX_LABELLED) {
            return plot.add(dots).size(PANEL, PANEL + 20);
        }
        List<String> labels = new ArrayList<>(Collections.nCopies(set.size(), ""));
        for (List<Integer> crowd : Geometry.clusters(set, CROWDED)) {
            labels.set(Collections.max(crowd, Comparator.comparingDouble(set::q)), Geometry.sharedLabel(set, crowd));
        }
        plot.add(dots.labels(labels));
        return set.size() > 64 ? plot.size(900, 920) : plot;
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
                    curve.name(),
                    x,
                    each(curve.scores(), score -> score.capacity().usable())));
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
                plot.add(
                        Series.line("", snrsDb, each(sets, set -> set.i(point))).colour(0));
            }
        }
        return plot;
    }

    /** Of a symmetric family, the first quadrant only. */
    private static Plot paths(List<Constellation> sets, double[] snrsDb, Symmetry symmetry) {
        int shown = sets.getFirst().size() / (symmetry == Symmetry.NONE ? 1 : 4);
        double reach = 1.06
                * Math.pow(10, sets.stream().mapToDouble(Geometry::paprDb).max().orElseThrow() / 20);
        double from = symmetry == Symmetry.NONE ? -reach : 0;
        Plot plot = new Plot(
                        "Points of " + sets.getFirst(),
                        Axis.linear("I").range(from, reach),
                        Axis.linear("Q").range(from, reach))
                .equalAxes();
        double[][] i = new double[shown][sets.size()];
        double[][] q = new double[shown][sets.size()];
        int[] followed = IntStream.range(0, shown).toArray();
        for (int member = 0; member < sets.size(); member++) {
            int[] successor = successors(sets.get(Math.max(0, member - 1)), sets.get(member), shown);
            for (int path = 0; path < shown; path++) {
                followed[path] = successor[followed[path]];
                i[path][member] = sets.get(member).i(followed[path]);
                q[path][member] = sets.get(member).q(followed[path]);
            }
        }
        IntStream.range(0, shown)
                .forEach(path -> plot.add(Series.line("", i[path], q[path]).colour(5)));
        return plot.add(dots(decibels(snrsDb[snrsDb.length - 1]), sets.getLast(), shown)
                        .colour(0))
                .add(dots(decibels(snrsDb[0]), sets.getFirst(), shown).colour(1));
    }

    /** Pairs the first points of two sets, nearest first. Labels are no guide, since a family may change them. */
    private static int[] successors(Constellation from, Constellation to, int count) {
        record Move(int from, int to, double length) {}
        List<Move> moves = new ArrayList<>();
        for (int a = 0; a < count; a++) {
            for (int b = 0; b < count; b++) {
                moves.add(new Move(a, b, Math.hypot(from.i(a) - to.i(b), from.q(a) - to.q(b))));
            }
        }
        moves.sort(Comparator.comparingDouble(Move::length));
        int[] successor = new int[count];
        boolean[] left = new boolean[count];
        boolean[] reached = new boolean[count];
        for (Move move : moves) {
            if (!left[move.from()] && !reached[move.to()]) {
                left[move.from()] = true;
                reached[move.to()] = true;
                successor[move.from()] = move.to();
            }
        }
        return successor;
    }

    private static Series dots(String name, Constellation set, int count) {
        return Series.scatter(
                name,
                IntStream.range(0, count).mapToDouble(set::i).toArray(),
                IntStream.range(0, count).mapToDouble(set::q).toArray());
    }

    private static String decibels(double value) {
        return String.format(Locale.ROOT, "%.1f dB", value);
    }

    private static <T> double[] each(List<T> items, ToDoubleFunction<T> value) {
        return items.stream().mapToDouble(value).toArray();
    }
}
