package org.nucast.modem.internal.ldpc;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.nucast.constellation.Constellation;
import org.nucast.dsp.InvalidInputException;
import org.nucast.fec.CodeRate;
import org.nucast.fec.internal.Composition;
import org.nucast.modem.FftSize;
import org.nucast.modem.Link;
import org.nucast.modem.internal.packet.PacketOutput;

/**
 * A step on the ladder of payloads. Up to a bit a cell it is QPSK under a shortened code; from there on, square QAM with
 * probabilistic amplitude shaping (Böcherer, Steiner and Schulte, 2015).
 *
 * @param number the payload that it carries at least, in two-hundredths of a bit a cell. It goes on the air.
 */
public record Grade(int number) {
    public static final int PER_BIT = 200;
    public static final int LOWEST = 80;
    public static final int HIGHEST = 1620;

    /** The grades from {@code first} up to the next span's share a constellation and a code. */
    record Span(int first, int points, CodeRate rate) {}

    static final List<Span> SPANS = List.of(
            new Span(LOWEST, 4, CodeRate.R1_4),
            new Span(99, 4, CodeRate.R1_3),
            new Span(132, 4, CodeRate.R2_5),
            new Span(159, 4, CodeRate.R1_2),
            new Span(200, 4, CodeRate.R2_3),
            new Span(248, 16, CodeRate.R2_3),
            new Span(440, 64, CodeRate.R3_4),
            new Span(780, 256, CodeRate.R4_5),
            new Span(920, 256, CodeRate.R5_6),
            new Span(1210, 1024, CodeRate.R5_6));

    /** Finding one takes milliseconds. */
    private static final Map<Grade, Composition> COMPOSITIONS = new ConcurrentHashMap<>();

    public Grade {
        if (!exists(number)) {
            throw new IllegalArgumentException("there is no grade " + number);
        }
    }

    static boolean exists(int number) {
        return number >= LOWEST && number <= HIGHEST;
    }

    /** The lowest that carries so much. */
    public static Grade atLeast(double bitsPerCell) {
        if (!(bitsPerCell > 0 && bitsPerCell <= (double) HIGHEST / PER_BIT)) {
            throw new InvalidInputException("ldpc mode carries more than 0 and up to " + (double) HIGHEST / PER_BIT
                    + " bit/cell, not " + bitsPerCell);
        }
        return new Grade(Math.max(LOWEST, (int) Math.ceil(bitsPerCell * PER_BIT - 1e-9)));
    }

    public static Optional<Grade> of(Link link) {
        return link.bitsPerCell().stream().mapToObj(Grade::atLeast).findAny();
    }

    public double bitsPerCell() {
        return (double) number / PER_BIT;
    }

    Span span() {
        return SPANS.reversed().stream()
                .filter(span -> span.first <= number)
                .findFirst()
                .orElseThrow();
    }

    public CodeRate rate() {
        return span().rate;
    }

    /** That of the uniform set with the same points. */
    public String constellationName() {
        return isShaped() ? "qam" + span().points : "qpsk";
    }

    @Override
    public String toString() {
        return (isShaped() ? "shaped to " : "shortened to ") + bitsPerCell() + " bit/cell";
    }

    public boolean isShaped() {
        return span().points > 4;
    }

    /** Uniform QAM's points and labels, with the probabilities that the matcher gives them. */
    public Constellation constellation() {
        Constellation uniform = Constellation.qam(span().points);
        if (!isShaped()) {
            return uniform;
        }
        Composition composition = composition();
        double spacing = 2 * uniform.i(0) / (2 * composition.amplitudes() - 1);
        double[] i = new double[uniform.size()];
        double[] q = new double[uniform.size()];
        double[] probability = new double[uniform.size()];
        for (int n = 0; n < probability.length; n++) {
            i[n] = uniform.i(n);
            q[n] = uniform.q(n);
            probability[n] = (double) composition.count((int) (Math.abs(i[n]) / spacing))
                    * composition.count((int) (Math.abs(q[n]) / spacing));
        }
        List<String> labels =
                IntStream.range(0, i.length).mapToObj(uniform::label).toList();
        return Constellation.of(uniform.name(), labels, i, q, probability);
    }

    /** That of the amplitudes of both axes together, for a grade that {@link #isShaped}. */
    Composition composition() {
        return COMPOSITIONS.computeIfAbsent(this, grade -> {
            BlockShape shape = shape();
            return Composition.carrying(shape.matchedBytes(), 1 << shape.labelBits() / 2 - 1, 2 * shape.cells());
        });
    }

    /** The block with the fewest bytes that still carry the payload, in 2K frames and so in 8K frames too. */
    BlockShape shape() {
        Span span = span();
        long cycleCells = (long) LdpcMode.CYCLE_FRAMES * Link.SYMBOLS_PER_FRAME * FftSize.K2.dataCells();
        long needed = Math.ceilDiv(
                number * cycleCells * PacketStream.SENT_BYTES, PER_BIT * Byte.SIZE * PacketOutput.PACKET_BYTES);
        for (int bytes = PacketStream.OVERHEAD_BYTES; ; bytes++) {
            BlockShape shape = span.points > 4
                    ? BlockShape.shaped(span.rate, Integer.numberOfTrailingZeros(span.points), bytes)
                    : BlockShape.shortened(span.rate, bytes);
            if (cycleCells / shape.cells() * (bytes - PacketStream.OVERHEAD_BYTES) >= needed) {
                return shape;
            }
        }
    }
}
