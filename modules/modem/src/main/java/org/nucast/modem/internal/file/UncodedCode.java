package org.nucast.modem.internal.file;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.nucast.constellation.Cells;
import org.nucast.constellation.Constellation;
import org.nucast.constellation.Detection;
import org.nucast.constellation.SymbolDetector;

/**
 * Uncoded mode: bits go straight to points, and come back by MAP detection. They are not scrambled, which would destroy
 * their bias, but they are taken in strides across the frame: a run of ones, such as a black line in a scan, then
 * neither lands on the rarest points nor makes one symbol loud. Not thread-safe.
 */
final class UncodedCode implements FileCode {
    private static final int BATCH_CELLS = 512;

    private final Constellation constellation;
    private final int labelBits;
    private final SymbolDetector detector;
    private final Cells batch = new Cells(BATCH_CELLS);
    private final int[] points = new int[BATCH_CELLS];

    /** The constellation's probabilities are the prior. */
    UncodedCode(Constellation constellation) {
        this.constellation = constellation;
        labelBits = constellation.bitsPerCell();
        detector = new SymbolDetector(constellation, Detection.MAP);
    }

    @Override
    public int maxBytes(int cells) {
        return cells * labelBits / Byte.SIZE;
    }

    @Override
    public Mapped encode(Stretch source, IntUnaryOperator room, Cells out) {
        int bytes = Math.min(source.length(), maxBytes(room.applyAsInt(0)));
        Walk walk = new Walk(bytes);
        for (int cell = 0; cell < cells(bytes); cell++) {
            int label = 0;
            for (int b = 0; b < labelBits; b++) {
                int bit = walk.next();
                label = label << 1 | (bit < 0 ? 0 : source.bytes()[bit >> 3] >> (~bit & 7) & 1);
            }
            out.i()[cell] = (float) constellation.i(label);
            out.q()[cell] = (float) constellation.q(label);
        }
        return new Mapped(bytes, cells(bytes), new byte[0]);
    }

    @Override
    public Outcome decode(Cells in, int cells, byte[] side, Stretch target) {
        FileHeader.require(cells == cells(target.length()));
        Arrays.fill(target.bytes(), 0, target.length(), (byte) 0);
        Walk walk = new Walk(target.length());
        for (int first = 0; first < cells; first += BATCH_CELLS) {
            int count = Math.min(BATCH_CELLS, cells - first);
            in.copyTo(first, batch, 0, count);
            detector.detect(batch, count, points);
            for (int n = 0; n < count; n++) {
                scatter(points[n], walk, target.bytes());
            }
        }
        return Outcome.NO_MESSAGES;
    }

    private void scatter(int label, Walk walk, byte[] bytes) {
        for (int b = labelBits - 1; b >= 0; b--) {
            int bit = walk.next();
            if (bit >= 0) {
                bytes[bit >> 3] |= (byte) ((label >> b & 1) << (~bit & 7));
            }
        }
    }

    private int cells(int bytes) {
        return Math.ceilDiv(Byte.SIZE * bytes, labelBits);
    }

    /** Visits every bit of a frame once, in strides of the golden section, which keeps successive visits far apart. */
    private static final class Walk {
        private final int bits;
        private final int stride;
        private int position;
        private int left;

        Walk(int bytes) {
            bits = Byte.SIZE * bytes;
            stride = IntStream.iterate((int) (bits * 618L / 1000), n -> n + 1)
                    .filter(n ->
                            BigInteger.valueOf(n).gcd(BigInteger.valueOf(bits)).equals(BigInteger.ONE))
                    .findFirst()
                    .orElseThrow();
            left = bits;
        }

        /** The next bit's number, or -1 after the last. */
        int next() {
            int bit = left-- > 0 ? position : -1;
            position += position + stride < bits ? stride : stride - bits;
            return bit;
        }
    }
}
