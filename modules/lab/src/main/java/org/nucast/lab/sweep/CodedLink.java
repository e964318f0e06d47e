package org.nucast.lab.sweep;

import java.io.Serializable;
import java.util.Optional;
import org.nucast.constellation.Demapping;
import org.nucast.fec.CodeRate;
import org.nucast.modem.DecoderSettings;
import org.nucast.modem.Link;
import org.nucast.modem.Mimo;
import org.nucast.modem.Mode;
import org.nucast.modem.internal.ldpc.Grade;

/**
 * What a link of a packet mode and its decoder do to cells, as plain data.
 *
 * @param bitsPerCell the payload that ldpc mode was asked for, or 0
 */
public record CodedLink(
        Mode mode,
        PointTable points,
        boolean fromCatalogue,
        boolean rotated,
        CodeRate rate,
        int blockBits,
        Demapping demapping,
        int maxIterations,
        double bitsPerCell,
        int interleavedFrames,
        Mimo mimo)
        implements Serializable {
    /** A link given by constellation and rate, with no time interleaving and one antenna. */
    public CodedLink(
            Mode mode,
            PointTable points,
            boolean fromCatalogue,
            boolean rotated,
            CodeRate rate,
            int blockBits,
            Demapping demapping,
            int maxIterations) {
        this(mode, points, fromCatalogue, rotated, rate, blockBits, demapping, maxIterations, 0, 0, Mimo.NONE);
    }

    public static CodedLink of(Link link, DecoderSettings decoder) {
        return new CodedLink(
                link.mode(),
                PointTable.of(link.constellation()),
                link.usesCatalogue(),
                link.rotated(),
                link.rate(),
                link.blockBits(),
                decoder.demapping(),
                decoder.maxIterations(),
                link.bitsPerCell().orElse(0),
                link.interleavedFrames(),
                link.mimo());
    }

    Link.Builder builder() {
        Link.Builder link = Link.builder()
                .mode(mode)
                .rotated(rotated)
                .rate(rate)
                .blockBits(blockBits)
                .interleavedFrames(interleavedFrames)
                .mimo(mimo);
        if (bitsPerCell != 0) {
            return link.bitsPerCell(bitsPerCell);
        }
        return fromCatalogue ? link.constellation(points.name()) : link.constellation(points.toConstellation());
    }

    /** The points, unless they are shaped: the BICM limit is for equally likely ones. */
    Optional<PointTable> uniformPoints() {
        return bitsPerCell != 0 && Grade.atLeast(bitsPerCell).isShaped() ? Optional.empty() : Optional.of(points);
    }

    DecoderSettings decoder() {
        return new DecoderSettings(demapping, maxIterations);
    }
}
