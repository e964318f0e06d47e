package org.nucast.lab.sweep;

import java.io.Serializable;
import org.nucast.constellation.Demapping;
import org.nucast.fec.CodeRate;
import org.nucast.modem.DecoderSettings;
import org.nucast.modem.Link;
import org.nucast.modem.Mode;

/** What a turbo or DVB-T link and its decoder do on cells, as plain data. */
public record CodedLink(
        Mode mode,
        PointTable points,
        boolean fromCatalogue,
        boolean rotated,
        CodeRate rate,
        int blockBits,
        Demapping demapping,
        int maxIterations)
        implements Serializable {

    public static CodedLink of(Link link, DecoderSettings decoder) {
        return new CodedLink(
                link.mode(),
                PointTable.of(link.constellation()),
                link.usesCatalogue(),
                link.rotated(),
                link.rate(),
                link.blockBits(),
                decoder.demapping(),
                decoder.maxIterations());
    }

    Link.Builder builder() {
        Link.Builder link =
                Link.builder().mode(mode).rotated(rotated).rate(rate).blockBits(blockBits);
        return fromCatalogue ? link.constellation(points.name()) : link.constellation(points.toConstellation());
    }

    DecoderSettings decoder() {
        return new DecoderSettings(demapping, maxIterations);
    }
}
