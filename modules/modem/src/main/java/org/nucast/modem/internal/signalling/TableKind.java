package org.nucast.modem.internal.signalling;

import java.util.Map;
import org.nucast.fec.CodeRate;
import org.nucast.modem.Link;

/** How strongly a constellation that is sent in band is protected. */
public enum TableKind {
    ROBUST("qpsk", CodeRate.R1_3),
    DENSE("qam16", CodeRate.R1_2);

    /** These stand in the TPS where a set of the catalogue would have its number. */
    public static final AirNumbers<TableKind> NUMBERS = new AirNumbers<>(Map.of(62, ROBUST, 63, DENSE));

    /** From this many payload bits a cell, the payload needs at least 2 dB more than 16-QAM at rate 1/2 does. */
    private static final double DENSE_FROM_BITS = 2.6;

    private final String constellation;
    private final CodeRate rate;

    TableKind(String constellation, CodeRate rate) {
        this.constellation = constellation;
        this.rate = rate;
    }

    public static TableKind of(Link link) {
        return link.constellation().bitsPerCell() * link.rate().value() >= DENSE_FROM_BITS ? DENSE : ROBUST;
    }

    /** The turbo link whose blocks carry the table. */
    public Link carrier() {
        return Link.builder().constellation(constellation).rate(rate).build();
    }
}
