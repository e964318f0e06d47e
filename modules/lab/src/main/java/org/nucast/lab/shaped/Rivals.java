package org.nucast.lab.shaped;

import java.util.List;
import org.nucast.constellation.Constellation;
import org.nucast.constellation.huffman.Correction;
import org.nucast.constellation.huffman.Guessing;
import org.nucast.constellation.huffman.MessageLength;
import org.nucast.lab.sim.QamBaseline;
import org.nucast.lab.sweep.Contender;
import org.nucast.lab.sweep.PointTable;
import org.nucast.lab.sweep.Scenario;
import org.nucast.lab.sweep.Scheme;
import org.nucast.shaping.Fading;
import org.nucast.shaping.packing.PackingSearch;
import org.nucast.shaping.rings.RingDesign;
import org.nucast.shaping.rings.RingDistribution;

/**
 * The links that are compared at one size: the paper's design, the searched one, and QAM.
 *
 * @param paper the preset
 * @param searched the default of {@code design shaped}
 */
record Rivals(Constellation paper, Constellation searched) {
    static Rivals of(int points) {
        Constellation paper =
                RingDesign.of(RingDistribution.ofPaper(points), points).constellation();
        return new Rivals(paper, PackingSearch.standard(points).run(() -> {}));
    }

    int points() {
        return paper.size();
    }

    Contender qam() {
        return baseline("QAM", paper, QamBaseline.QAM);
    }

    Contender paperDesign(Correction correction) {
        return shaped("preset, " + correction, paper, correction);
    }

    Contender searchedDesign(Correction correction) {
        return shaped("default, " + correction, searched, correction);
    }

    /** The paper's coded baseline. */
    Contender ldpc() {
        return baseline("QAM + LDPC at the preset's padding", paper, QamBaseline.LDPC);
    }

    /** QAM first, since the others are measured against it. */
    List<Contender> all() {
        return List.of(
                qam(),
                ldpc(),
                baseline("QAM at the preset's rate", paper, QamBaseline.QAM_EQUAL_RATE),
                paperDesign(Correction.GRAND),
                baseline("QAM at the default's rate", searched, QamBaseline.QAM_EQUAL_RATE),
                baseline("QAM + LDPC at the default's rate", searched, QamBaseline.LDPC_EQUAL_RATE),
                searchedDesign(Correction.NONE),
                searchedDesign(Correction.GRAND),
                searchedDesign(Correction.FULL));
    }

    private static Contender shaped(String name, Constellation table, Correction correction) {
        return contender(name, new Scheme.Shaped(messages(table), correction, Guessing.DEFAULT_QUERIES));
    }

    private static Contender baseline(String name, Constellation table, QamBaseline baseline) {
        return contender(name, new Scheme.ShapedBaseline(messages(table), baseline));
    }

    private static Scheme.Messages messages(Constellation table) {
        return new Scheme.Messages(PointTable.of(table), 0, MessageLength.DEFAULT_MARGIN);
    }

    private static Contender contender(String name, Scheme scheme) {
        return new Contender(name, new Scenario(scheme, Fading.NONE));
    }
}
