package org.nucast.modem.internal.signalling;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nucast.fec.CodeRate;
import org.nucast.modem.FftSize;
import org.nucast.modem.Guard;
import org.nucast.modem.Hierarchy;
import org.nucast.modem.Link;
import org.nucast.modem.Mimo;
import org.nucast.modem.Mode;
import org.nucast.modem.internal.ldpc.Grade;
import org.nucast.modem.internal.turbo.TurboMode;

/**
 * The parameters that a decoder is built from, as far as the TPS gives them.
 *
 * @param constellation its name in the catalogue, unless it is sent in band
 * @param table how it is sent in band, if the TPS says so
 * @param grade what stands for both constellation and rate, if the TPS says so
 */
public record Scheme(
        Mode mode,
        @Nullable String constellation,
        @Nullable TableKind table,
        CodeRate rate,
        int blockBits,
        boolean rotated,
        @Nullable Grade grade,
        int interleavedFrames,
        Mimo mimo,
        @Nullable Hierarchy hierarchy) {
    /** With no grade, no time interleaving and one antenna. */
    public Scheme(
            Mode mode,
            @Nullable String constellation,
            @Nullable TableKind table,
            CodeRate rate,
            int blockBits,
            boolean rotated) {
        this(mode, constellation, table, rate, blockBits, rotated, null, 0, Mimo.NONE, null);
    }

    /** With what the modes of version 2 all signal alike. */
    public Scheme spreadAs(Tps tps, FftSize fft) throws UnsupportedSignalException {
        int frames = NucastTps.interleavedFrames(tps, fft);
        return new Scheme(
                mode, constellation, table, rate, blockBits, rotated, grade, frames, NucastTps.mimo(tps), hierarchy);
    }

    public Scheme within(Hierarchy two) {
        return new Scheme(mode, constellation, table, rate, blockBits, rotated, grade, interleavedFrames, mimo, two);
    }

    /** A mode that keeps to the default block size and cannot rotate. */
    public static Scheme plain(Mode mode, @Nullable String constellation, CodeRate rate) {
        return new Scheme(mode, constellation, null, rate, TurboMode.DEFAULT_BLOCK_BITS, false);
    }

    /** Every frame asks this, and a record's own method takes 25 ms to set up and long to get fast. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Scheme scheme && parts().equals(scheme.parts());
    }

    @Override
    public int hashCode() {
        return parts().hashCode();
    }

    List<@Nullable Object> parts() {
        return Arrays.<@Nullable Object>asList(
                mode, constellation, table, rate, blockBits, rotated, grade, interleavedFrames, mimo, hierarchy);
    }

    /** The link, but for a constellation that is sent in band. */
    public Link.Builder builder(FftSize fft, Guard guard) {
        Link.Builder link = Link.builder()
                .mode(mode)
                .rate(rate)
                .blockBits(blockBits)
                .rotated(rotated)
                .interleavedFrames(interleavedFrames)
                .mimo(mimo)
                .hierarchy(hierarchy)
                .fft(fft)
                .guard(guard);
        if (grade != null) {
            return link.bitsPerCell(grade.bitsPerCell());
        }
        return constellation == null ? link : link.constellation(constellation);
    }
}
