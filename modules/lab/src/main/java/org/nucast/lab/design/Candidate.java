package org.nucast.lab.design;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.nucast.constellation.Constellation;
import org.nucast.fec.CodeRate;
import org.nucast.shaping.nuqam.Design;

/**
 * One way to turn a design into a constellation for the turbo code.
 *
 * @param ranks the placement, with each label bit named by its rank in capacity, strongest 0. Unlike positions in the
 *     label, ranks mean the same in every design
 * @param weights what the capacity of each bit of the placement counts for when the design is polished
 */
record Candidate(Design design, List<Integer> ranks, List<Double> weights) {
    private static final List<Double> EMPHASES = List.of(1.0, 1.2, 1.5);
    private static final List<Double> NUDGES = List.of(0.85, 1.18);

    /** The capacity optimum, with the systematic bits on its strongest label bits. */
    static Candidate plain(Design design) {
        int bits = design.goal().bits();
        return new Candidate(design, IntStream.range(0, bits).boxed().toList(), Collections.nCopies(bits, 1.0));
    }

    Constellation constellation() {
        List<Integer> strongestFirst = Placements.strongestFirst(
                design.constellation(), design.goal().snrDb(), design.goal().fading());
        List<Integer> placement = ranks.stream().map(strongestFirst::get).toList();
        List<Double> byLabelBit = IntStream.range(0, ranks.size())
                .mapToObj(bit -> weights.get(placement.indexOf(bit)))
                .toList();
        return design.favouring(byLabelBit).constellation().withPlacement(placement);
    }

    List<Candidate> onEach(List<Design> designs) {
        return designs.stream()
                .map(other -> new Candidate(other, ranks, weights))
                .toList();
    }

    /** With the systematic bits counting for more, by several degrees. */
    List<Candidate> emphasised(CodeRate rate) {
        return EMPHASES.stream()
                .map(emphasis ->
                        reweighted(place -> 1 + (emphasis - 1) * Placements.systematicShare(place, ranks.size(), rate)))
                .toList();
    }

    /** With one pair of bits counting a little more or less. Label bits come in pairs of like strength. */
    List<Candidate> nudged() {
        List<Candidate> near = new ArrayList<>();
        for (int first = 0; first < ranks.size(); first += 2) {
            int pair = first / 2;
            NUDGES.forEach(nudge -> near.add(reweighted(place -> place / 2 == pair ? nudge : 1)));
        }
        return near;
    }

    /** With a label bit traded for one that has another share of systematic bits. */
    List<Candidate> traded(CodeRate rate) {
        return Placements.traded(ranks, rate).stream()
                .map(traded -> new Candidate(design, traded, weights))
                .toList();
    }

    private Candidate reweighted(IntToDoubleFunction factor) {
        List<Double> changed = IntStream.range(0, ranks.size())
                .mapToObj(place -> weights.get(place) * factor.applyAsDouble(place))
                .toList();
        return new Candidate(design, ranks, changed);
    }
}
