package org.nucast.lab.compare;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.nucast.lab.compare.Overlay.Anchor;

/**
 * Walks through a received file from one match with the sent file to the next. Where the offset is the same on both
 * sides of a mismatch, that was a burst of errors and is counted; where it has changed, bits were lost or added.
 */
public final class FileComparer {
    /** Unrelated files share headers and tables, but no match as long as this. */
    private static final long CONVINCING_BITS = 1 << 14;

    /** How far a match is followed back into the one before. */
    private static final long LOOK_BACK_BITS = 1 << 16;

    /** Files with no features to align by are laid side by side if no larger a share of them differs. */
    private static final double FEATURELESS_ERROR_RATE = 0.01;

    private final Overlay files;
    private final Seams seams;
    private final ErrorCounter counter;
    private @Nullable Segment open;
    private long matchedBits;
    private long longestMatch;

    private FileComparer(Bits sent, Bits received, Optional<PacketGrid> packets) {
        files = new Overlay(sent, received, 0);
        PacketGrid grid = packets.orElse(new PacketGrid(0));
        seams = new Seams(files, grid, packets.isPresent());
        counter = new ErrorCounter(files, grid, packets.isPresent());
    }

    /**
     * Compares two files of any size. If the sent one is a transport stream, null packets are left out of both.
     *
     * @param progress is told now and then what share of the received file is done
     * @return empty if the files are unrelated
     */
    public static Optional<Comparison> compare(Path sent, Path received, DoubleConsumer progress) throws IOException {
        try (FileBits sentFile = new FileBits(sent);
                FileBits receivedBits = new FileBits(received)) {
            boolean receivedPackets = PacketGrid.detect(receivedBits).isPresent();
            Bits sentBits = receivedPackets ? BarePackets.of(sentFile).orElse(sentFile) : sentFile;
            Optional<PacketGrid> grid = PacketGrid.detect(sentBits);
            if (grid.isEmpty()) {
                return new FileComparer(sentBits, receivedBits, grid).compare(0, progress);
            }
            BitsWithoutNulls payload = new BitsWithoutNulls(receivedBits);
            return new FileComparer(new BitsWithoutNulls(sentBits), payload, grid)
                    .compare(payload.nullPackets(), progress);
        }
    }

    private Optional<Comparison> compare(long nullPackets, DoubleConsumer progress) {
        Aligner aligner = new Aligner(files.sent(), files.received());
        Optional<Anchor> anchor = aligner.next(0, 0);
        while (anchor.isPresent()) {
            Segment match = anchor.get().grow(open == null ? 0 : Math.max(open.start(), open.end() - LOOK_BACK_BITS));
            take(match);
            progress.accept((double) match.end() / files.received().length());
            anchor = aligner.next(match.end(), match.offset());
        }
        if (open != null && (longestMatch >= CONVINCING_BITS || matchedBits >= files.end() / 2)) {
            boolean endTogether =
                    files.received().length() + open.offset() == files.sent().length();
            counter.add(endTogether ? open.upTo(files.received().length()) : seams.trimEnd(open));
            return Optional.of(counter.result(nullPackets));
        }
        if (open == null && files.end() > 0 && files.errors(0, files.end()) <= FEATURELESS_ERROR_RATE * files.end()) {
            counter.add(new Segment(0, files.end(), 0));
            return Optional.of(counter.result(nullPackets));
        }
        return Optional.empty();
    }

    private void take(Segment match) {
        long fresh = match.end() - Math.max(match.start(), open == null ? 0 : open.end());
        matchedBits += fresh;
        longestMatch = Math.max(longestMatch, fresh);
        if (open == null) {
            open = match.offset() == 0 ? match.from(0) : seams.trimStart(match, 0);
        } else if (open.offset() == match.offset()) {
            open = open.upTo(match.end());
        } else {
            Seams.Seam seam = seams.join(open, match);
            counter.add(seam.before());
            open = seam.after();
        }
    }
}
