package org.nucast.modem.internal.packet;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import org.nucast.constellation.Constellation;
import org.nucast.dsp.InvalidInputException;

/**
 * A custom constellation of turbo mode as bytes: a header, the name, then coordinates of 12 bits each. A 1D set is sent
 * as the levels of its two axes.
 */
final class ConstellationTable {
    /** Any more would keep a receiver waiting for over two superframes. */
    static final int MAX_2D_POINTS = 1024;

    private static final int HEADER_BYTES = 10;
    private static final int MAX_NAME_BYTES = 32;
    private static final int FULL_SCALE = 2047;
    /** In place of the mask of the label bits that set I. */
    private static final int TWO_DIMENSIONS = 0xFFFF;

    private ConstellationTable() {}

    static byte[] encode(Constellation set, List<Integer> placement) {
        double peak = IntStream.range(0, set.size())
                .mapToDouble(n -> Math.max(Math.abs(set.i(n)), Math.abs(set.q(n))))
                .max()
                .orElseThrow();
        int[] i = IntStream.range(0, set.size())
                .map(n -> (int) Math.rint(set.i(n) / peak * FULL_SCALE))
                .toArray();
        int[] q = IntStream.range(0, set.size())
                .map(n -> (int) Math.rint(set.q(n) / peak * FULL_SCALE))
                .toArray();
        int mask = dependence(i);
        if ((mask & dependence(q)) != 0) {
            mask = TWO_DIMENSIONS;
            if (set.size() > MAX_2D_POINTS) {
                throw new InvalidInputException(
                        set + " has " + set.size() + " points; a 2D set can be sent with at most " + MAX_2D_POINTS);
            }
        }
        int[] values = IntStream.concat(
                        labels(set.size(), mask).map(n -> i[n]),
                        labels(set.size(), maskOfQ(mask)).map(n -> q[n]))
                .toArray();
        byte[] name = set.name().getBytes(StandardCharsets.UTF_8);
        int nameBytes = Math.min(name.length, MAX_NAME_BYTES);
        long order = 0;
        for (int n = 0; n < placement.size(); n++) {
            order |= (long) placement.get(n) << 44 - 4 * n;
        }
        ByteBuffer table = ByteBuffer.allocate(HEADER_BYTES + nameBytes + Math.ceilDiv(values.length, 2) * 3);
        table.put((byte) placement.size())
                .putShort((short) mask)
                .putShort((short) (order >> 32))
                .putInt((int) order);
        table.put((byte) nameBytes).put(name, 0, nameBytes);
        for (int n = 0; n < values.length; n += 2) {
            int pair = (values[n] & 0xFFF) << 12 | (n + 1 < values.length ? values[n + 1] & 0xFFF : 0);
            table.putShort((short) (pair >> 8)).put((byte) pair);
        }
        return table.array();
    }

    /** @throws InvalidInputException if the bytes describe no constellation; spare bytes at the end are ignored */
    static Constellation decode(byte[] bytes) {
        try {
            ByteBuffer table = ByteBuffer.wrap(bytes);
            int bits = Math.clamp(table.get(), 0, Integer.numberOfTrailingZeros(Constellation.MAX_POINTS));
            int mask = table.getChar();
            long order = (long) table.getChar() << 32 | table.getInt() & 0xFFFFFFFFL;
            byte[] name = new byte[table.get() & 0xFF];
            table.get(name);
            int[] values = new int[table.remaining() / 3 * 2];
            for (int n = 0; n < values.length; n += 2) {
                int pair = table.getChar() << 8 | table.get() & 0xFF;
                values[n] = pair << 8 >> 20;
                values[n + 1] = pair << 20 >> 20;
            }
            int firstQ = (int) labels(1 << bits, mask).count();
            double[] i = IntStream.range(0, 1 << bits)
                    .mapToDouble(n -> values[Integer.compress(n, mask)])
                    .toArray();
            double[] q = IntStream.range(0, 1 << bits)
                    .mapToDouble(n -> values[firstQ + Integer.compress(n, maskOfQ(mask))])
                    .toArray();
            // The name comes from the air and may end up on a terminal.
            String printable = new String(name, StandardCharsets.UTF_8).replaceAll("\\p{C}", "?");
            return Constellation.of(printable, i, q)
                    .withPlacement(IntStream.range(0, bits)
                            .mapToObj(n -> (int) (order >> 44 - 4 * n) & 15)
                            .toList());
        } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
            throw new InvalidInputException("the constellation table is cut short", e);
        }
    }

    /** The label bits on which a coordinate depends. */
    private static int dependence(int[] coordinate) {
        int mask = 0;
        for (int label = 0; label < coordinate.length; label++) {
            for (int bit = 1; bit < coordinate.length; bit <<= 1) {
                mask |= coordinate[label] == coordinate[label ^ bit] ? 0 : bit;
            }
        }
        return mask;
    }

    private static int maskOfQ(int mask) {
        return mask == TWO_DIMENSIONS ? mask : ~mask;
    }

    /** The labels that have ones only within a mask, in order. */
    private static IntStream labels(int size, int mask) {
        return IntStream.range(0, size).filter(label -> (label & ~mask) == 0);
    }
}
