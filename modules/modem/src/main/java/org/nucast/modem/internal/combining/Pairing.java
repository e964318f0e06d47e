package org.nucast.modem.internal.combining;

import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.nucast.modem.internal.mode.Modes;
import org.nucast.modem.internal.mode.Trait;
import org.nucast.modem.internal.ofdm.Frame;
import org.nucast.modem.internal.signalling.Signalling;

/** The other antenna's frame that goes with one that has just arrived. */
record Pairing(Reception partner, @Nullable Likeness likeness) {
    /** The one that has the same number, whatever it holds. */
    static @Nullable Pairing byNumber(Reception arrived, Deque<Reception> candidates) {
        return candidates.stream()
                .filter(candidate -> candidate.frame().number == arrived.frame().number)
                .findFirst()
                .map(candidate -> of(arrived, candidate))
                .orElse(null);
    }

    /**
     * The one that holds the same cells. Where several do, as when only null packets are sent, it is the likeliest.
     *
     * @param expected how many samples later than the arrival it would start
     *
     */
    static @Nullable Pairing byCells(Reception arrived, Deque<Reception> candidates, double expected) {
        // Only a count in the TPS tells frames of two layers from those a superframe away.
        Frame frame = arrived.frame();
        boolean byTime =
                frame.mimo.layers() > 1 && !(frame.framesAfterTps == 0 && Modes.has(frame.tps, Trait.FRAME_COUNT));
        double farthest =
                byTime ? Signalling.FRAMES_PER_SUPERFRAME * arrived.frameSamples() / 2 : Double.POSITIVE_INFINITY;
        ToDoubleFunction<Reception> distance = candidate ->
                Math.abs(candidate.tuning().start() - arrived.tuning().start() - expected);
        return candidates.stream()
                .filter(candidate -> distance.applyAsDouble(candidate) < farthest)
                .map(candidate -> of(arrived, candidate))
                .filter(pairing -> pairing.likeness != null && pairing.likeness.isProof())
                .min(Comparator.comparingInt(
                                (Pairing pairing) -> pairing.atOdds().cardinality())
                        .thenComparingDouble(pairing -> distance.applyAsDouble(pairing.partner)))
                .orElse(null);
    }

    private static Pairing of(Reception arrived, Reception candidate) {
        return new Pairing(candidate, Likeness.of(arrived.frame(), candidate.frame()));
    }

    boolean isPossible() {
        return likeness != null && likeness.isPossible();
    }

    BitSet atOdds() {
        return Objects.requireNonNull(likeness).atOdds();
    }
}
