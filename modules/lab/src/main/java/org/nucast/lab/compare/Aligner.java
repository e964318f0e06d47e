package org.nucast.lab.compare;

import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.nucast.lab.compare.Overlay.Anchor;

/** Finds where the received file next matches the sent one. It tries the cheap and likely explanations first. */
final class Aligner {
    /** A shift picked as the best of millions needs more proof than one that was known before. */
    private static final double SIGMAS_IF_NEW = 6;

    private static final double SIGMAS_IF_KNOWN = 4;

    private static final int STEP = Overlay.WINDOW_BITS / 2;
    private static final int SHORT_BURST_BITS = 4096;
    private static final int NEARBY_BITS = 1 << 15;

    /** The most that one probe is correlated with: 64 MB, which takes about a second. */
    private static final long FAR_BITS = 1L << 29;

    private static final int FAR_PROBES = 8;

    private final Bits sent;
    private final Bits received;
    private @Nullable PatternIndex index;

    Aligner(Bits sent, Bits received) {
        this.sent = sent;
        this.received = received;
    }

    /** The first match from received bit {@code from} on, where the match before had the given offset. */
    Optional<Anchor> next(long from, long offset) {
        Overlay before = new Overlay(sent, received, offset);
        return firstMatch(before, from, from + SHORT_BURST_BITS)
                .or(() -> afterShortGap(before, from))
                .or(() -> afterShortInsertion(before, from))
                .or(() -> searchPatterns(before, from).map(anchor -> rewind(anchor, from)))
                .or(() -> correlateFar(before, from).map(anchor -> rewind(anchor, from)));
    }

    private static Optional<Anchor> firstMatch(Overlay overlay, long from, long to) {
        for (long at = Math.max(from, overlay.start()); at < Math.min(to, overlay.end()); at += STEP) {
            Optional<Anchor> anchor = overlay.confirm(at, SIGMAS_IF_KNOWN);
            if (anchor.isPresent()) {
                return anchor;
            }
        }
        return Optional.empty();
    }

    /** The searches skip, so a match may well have begun earlier than where they found it. */
    private static Anchor rewind(Anchor anchor, long from) {
        return firstMatch(anchor.overlay(), from, anchor.position()).orElse(anchor);
    }

    private Optional<Anchor> afterShortGap(Overlay before, long from) {
        long expected = from + before.offset();
        return correlate(before, from, expected, expected + NEARBY_BITS);
    }

    private Optional<Anchor> afterShortInsertion(Overlay before, long from) {
        long expected = from + before.offset();
        OptionalLong peak = Correlator.peak(sent, expected, received, from, from + NEARBY_BITS);
        if (peak.isEmpty()) {
            return Optional.empty();
        }
        return before.at(expected - peak.getAsLong()).confirm(peak.getAsLong(), SIGMAS_IF_NEW);
    }

    private Optional<Anchor> correlate(Overlay files, long probeAt, long sentFrom, long sentTo) {
        OptionalLong peak = Correlator.peak(received, probeAt, sent, sentFrom, sentTo);
        if (peak.isEmpty()) {
            return Optional.empty();
        }
        return files.at(peak.getAsLong() - probeAt).confirm(probeAt, SIGMAS_IF_NEW);
    }

    /** Looks stretches up in the index, ever further apart as the junk goes on, so that unrelated files end quickly. */
    private Optional<Anchor> searchPatterns(Overlay before, long from) {
        if (received.length() - from < 2 * Long.SIZE) {
            return Optional.empty();
        }
        if (index == null) {
            index = new PatternIndex(sent);
        }
        long stretch = Math.max(NEARBY_BITS, 16 * index.spacing());
        long at = from;
        while (at < received.length()) {
            Optional<Anchor> anchor = searchStretch(index, before, at, Math.min(at + stretch, received.length()));
            if (anchor.isPresent()) {
                return anchor;
            }
            at += Math.max(stretch, Math.min((at - from) / 64, sent.length() / 8));
        }
        return Optional.empty();
    }

    private Optional<Anchor> searchStretch(PatternIndex patterns, Overlay before, long from, long to) {
        for (long base = from; base < to; base += Long.SIZE) {
            Optional<Anchor> anchor =
                    (base - from) % STEP == 0 ? before.confirm(base, SIGMAS_IF_KNOWN) : Optional.empty();
            long first = received.word(base);
            long second = received.word(base + Long.SIZE);
            long third = received.word(base + 2 * Long.SIZE);
            for (int shift = 0; shift < Long.SIZE && anchor.isEmpty(); shift++) {
                long sentAt = patterns.find(
                        Correlator.shifted(first, second, shift), Correlator.shifted(second, third, shift));
                if (sentAt != PatternIndex.ABSENT) {
                    anchor = before.at(sentAt - base - shift).confirm(base + shift, SIGMAS_IF_NEW);
                }
            }
            if (anchor.isPresent()) {
                return anchor;
            }
        }
        return Optional.empty();
    }

    /** The last resort, for so many errors that no pattern has come through whole. */
    private Optional<Anchor> correlateFar(Overlay before, long from) {
        long sentFrom = Math.clamp(from + before.offset(), 0, Math.max(0, sent.length() - FAR_BITS));
        long step = Math.max(Correlator.PROBE_BITS, (received.length() - from) / FAR_PROBES);
        for (long at = from; at + Correlator.PROBE_BITS <= received.length(); at += step) {
            Optional<Anchor> anchor = correlate(before, at, sentFrom, sentFrom + FAR_BITS);
            if (anchor.isPresent()) {
                return anchor;
            }
        }
        return Optional.empty();
    }
}
