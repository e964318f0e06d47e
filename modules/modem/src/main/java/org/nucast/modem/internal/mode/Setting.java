package org.nucast.modem.internal.mode;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.nucast.modem.Link;

/**
 * A choice of constellation and code whose threshold is known.
 *
 * @param choice sets it in a link
 * @param bitsPerCell its payload, but for what rounding to whole blocks takes or gives
 * @param thresholdDb as {@link ModeDescription#thresholdDb} gives it
 */
public record Setting(UnaryOperator<Link.Builder> choice, double bitsPerCell, double thresholdDb) {
    /** Rounding never gives more than this. */
    private static final double ROUNDING = 1.005;

    /** The link with this choice, and all else as in {@code base}. */
    public Link applyTo(Link base) {
        return choice.apply(base.toBuilder()).build();
    }

    /** The settings of a mode that no other beats in both threshold and payload, most robust first. */
    public static List<Setting> ladder(ModeDescription mode, double leastStepDb) {
        List<Setting> ladder = new ArrayList<>();
        for (Setting next : byThreshold(mode)) {
            if (ladder.isEmpty()
                    || (next.bitsPerCell > ladder.getLast().bitsPerCell
                            && next.thresholdDb >= ladder.getLast().thresholdDb + leastStepDb)) {
                ladder.add(next);
            }
        }
        return ladder;
    }

    /**
     * The most sensitive link that is like {@code base} and has so many bytes of payload in a frame, if there is one.
     *
     * @param blockSizes to try, the best first
     */
    public static Optional<Link> carrying(Link base, List<Integer> blockSizes, double bytesPerFrame) {
        ModeDescription mode = Modes.of(base);
        double bitsPerCell = Byte.SIZE * bytesPerFrame / (Link.SYMBOLS_PER_FRAME * base.cellsPerSymbol());
        for (Setting setting : byThreshold(mode)) {
            if (setting.bitsPerCell * ROUNDING < bitsPerCell) {
                continue;
            }
            for (int blockBits : blockSizes) {
                Link link = setting.choice
                        .apply(base.toBuilder())
                        .blockBits(blockBits)
                        .build();
                if (mode.payloadBytesPerFrame(link) >= bytesPerFrame) {
                    return Optional.of(link);
                }
            }
        }
        return Optional.empty();
    }

    /** The link that is like {@code base} and carries the most. */
    public static Link fastest(Link base) {
        return Collections.max(Modes.of(base).settings(), Comparator.comparingDouble(Setting::bitsPerCell))
                .applyTo(base);
    }

    private static List<Setting> byThreshold(ModeDescription mode) {
        return mode.settings().stream()
                .sorted(Comparator.comparingDouble(Setting::thresholdDb))
                .toList();
    }
}
