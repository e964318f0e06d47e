package org.nucast.modem.internal.file;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.nucast.constellation.BitBias;
import org.nucast.constellation.Constellation;
import org.nucast.modem.Link;
import org.nucast.modem.Mode;

/** The tables that a transmitter in a file mode chooses from, each with the bias that it was designed for. */
final class DesignFamily {
    record Member(String name, double p0, byte[] table) {
        /** How well the design's bias explains bits of another. */
        double likelihood(double sourceP0) {
            return sourceP0 * Math.log(p0) + (1 - sourceP0) * Math.log(1 - p0);
        }
    }

    private final List<Member> members = new ArrayList<>();

    DesignFamily(Link link) {
        if (!link.family().isEmpty()) {
            link.family().forEach(this::addWithMirror);
        } else if (link.usesCatalogue()) {
            String name = link.constellation().name();
            members.add(new Member(name, 0.5, FileTable.ofCatalogue(name, link.rate())));
        } else if (link.mode() == Mode.SHAPED) {
            members.add(new Member(link.constellation().name(), 0.5, FileTable.ofTree(link.constellation())));
        } else {
            addWithMirror(link.constellation());
        }
    }

    /** The design that suits bits which are zero with probability {@code p0}. */
    Member designFor(double p0) {
        return Collections.max(members, Comparator.comparingDouble(member -> member.likelihood(p0)));
    }

    /** A design for mostly zeros serves for mostly ones with its labels inverted. */
    private void addWithMirror(Constellation design) {
        double p0 = Math.clamp(BitBias.of(design), 1e-9, 1 - 1e-9);
        members.add(new Member(design.name(), p0, FileTable.ofPoints(design)));
        if (Math.abs(p0 - 0.5) > 1e-6) {
            int last = design.size() - 1;
            double[] i = IntStream.rangeClosed(0, last)
                    .mapToDouble(n -> design.i(last - n))
                    .toArray();
            double[] q = IntStream.rangeClosed(0, last)
                    .mapToDouble(n -> design.q(last - n))
                    .toArray();
            members.add(new Member(design.name(), 1 - p0, FileTable.ofPoints(Constellation.of(design.name(), i, q))));
        }
    }
}
