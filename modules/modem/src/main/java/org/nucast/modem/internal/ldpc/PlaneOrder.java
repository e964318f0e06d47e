package org.nucast.modem.internal.ldpc;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.nucast.constellation.Constellation;
import org.nucast.fec.CodeRate;
import org.nucast.modem.Link;
import org.nucast.modem.internal.turbo.BitPlacement;

/** Which position in the label each plane of a codeword goes to. */
final class PlaneOrder {
    /**
     * For labels of 2, 4, … 12 bits, the rank in reliability of each plane's position, 0 being the most reliable. Found
     * by protograph EXIT analysis on the catalogue's sets.
     */
    private static final Map<CodeRate, String> RANKS = Map.of(
            CodeRate.R1_4, "10 0312 340251 36241705 6420379581 b456781203a9",
            CodeRate.R1_3, "10 0123 204153 24073615 2405397168 2b3569718a40",
            CodeRate.R2_5, "10 2013 201435 07632514 0987654321 36104ab52987",
            CodeRate.R1_2, "10 2031 321045 34072516 4051239768 3b27419680a5",
            CodeRate.R2_3, "10 1032 102543 53240617 1052384697 126057a389b4",
            CodeRate.R3_4, "10 3210 510234 57160234 6251084397 879523401ab6",
            CodeRate.R4_5, "10 3210 541032 63241507 6479253018 8350742a1b96",
            CodeRate.R5_6, "10 3210 510342 76132054 8746235109 a9140675328b");

    private PlaneOrder() {}

    static int[] of(Link link) {
        int bits = link.constellation().bitsPerCell();
        if (link.bitsPerCell().isPresent()) {
            // The parity is uniform, so it must become the signs.
            return IntStream.range(0, bits).map(plane -> bits - 1 - plane).toArray();
        }
        List<Integer> byRank = byReliability(link);
        return Objects.requireNonNull(RANKS.get(link.rate()))
                .split(" ", -1)[(bits - 1) / 2]
                .chars()
                .map(digit -> Character.digit(digit, 16))
                .filter(rank -> rank < bits)
                .map(byRank::get)
                .toArray();
    }

    /** Gray QAM has its most reliable bits first. Other sets are judged by their points, as both ends know them. */
    private static List<Integer> byReliability(Link link) {
        Constellation set = link.constellation();
        return link.usesCatalogue() && set.placement().isEmpty()
                ? IntStream.range(0, set.bitsPerCell()).boxed().toList()
                : BitPlacement.byMargin(set);
    }
}
