package org.nucast.monitor;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nucast.constellation.Catalogue;
import org.nucast.fec.CodeRate;
import org.nucast.modem.Link;
import org.nucast.modem.Mode;

/** The MER at which a link is just quasi error free, for an ideal receiver on a Gaussian channel. */
final class Thresholds {
    private static final List<CodeRate> DVBT_RATES =
            List.of(CodeRate.R1_2, CodeRate.R2_3, CodeRate.R3_4, CodeRate.R5_6, CodeRate.R7_8);

    /** EN 300 744 V1.6.2, table A.1. */
    private static final Map<String, List<Double>> DVBT_CN_DB = Map.of(
            "qpsk", List.of(3.5, 5.3, 6.3, 7.3, 7.9),
            "qam16", List.of(9.3, 11.4, 12.6, 13.8, 14.4),
            "qam64", List.of(13.8, 16.7, 18.2, 19.4, 20.2));

    private Thresholds() {}

    /** NaN where none is known: for a constellation of one's own, and in the file modes. */
    static double merDb(@Nullable Link link) {
        if (link == null || !link.usesCatalogue() || !link.mode().carriesPackets()) {
            return Double.NaN;
        }
        String name = link.constellation().name();
        if (link.mode() == Mode.TURBO) {
            return Catalogue.thresholdDb(name, link.rate());
        }
        List<Double> byRate = DVBT_CN_DB.get(name);
        return byRate == null ? Double.NaN : byRate.get(DVBT_RATES.indexOf(link.rate())) - Link.PILOT_OVERHEAD_DB;
    }
}
