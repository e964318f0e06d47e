package org.nucast.modem.internal.file;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.nucast.constellation.Catalogue;
import org.nucast.constellation.Constellation;
import org.nucast.dsp.InvalidInputException;
import org.nucast.fec.CodeRate;
import org.nucast.modem.internal.signalling.AirNumbers;

/** A constellation as the file modes send it: its number in the catalogue, or its points to 16 bits an axis. */
final class FileTable {
    private static final int CATALOGUE = 0;
    private static final int POINTS = 1;
    private static final int TREE = 2;

    /** A probability p travels as -log2 p, in these steps to the bit. */
    private static final int STEPS_PER_BIT = 256;

    private FileTable() {}

    static byte[] ofCatalogue(String name, CodeRate rate) {
        return new byte[] {
            CATALOGUE, (byte) AirNumbers.CONSTELLATIONS.numberOf(name), (byte) AirNumbers.RATES.numberOf(rate)
        };
    }

    /** The points of a set whose labels have one length. */
    static byte[] ofPoints(Constellation set) {
        return write(set, POINTS);
    }

    /** Points, label lengths and probabilities. The lengths give the labels, since the points are in their order. */
    static byte[] ofTree(Constellation set) {
        return write(set, TREE);
    }

    private static byte[] write(Constellation set, int kind) {
        double peak = IntStream.range(0, set.size())
                .mapToDouble(n -> Math.max(Math.abs(set.i(n)), Math.abs(set.q(n))))
                .max()
                .orElseThrow();
        ByteBuffer out = ByteBuffer.allocate(size(kind, set.size()));
        out.put((byte) kind).putShort((short) set.size());
        for (int n = 0; n < set.size(); n++) {
            out.putShort((short) Math.round(set.i(n) / peak * Short.MAX_VALUE));
            out.putShort((short) Math.round(set.q(n) / peak * Short.MAX_VALUE));
            if (kind == TREE) {
                long steps = Math.round(-STEPS_PER_BIT * Math.log(set.probability(n)) / Math.log(2));
                out.put((byte) set.label(n).length()).putChar((char) Math.min(steps, Character.MAX_VALUE));
            }
        }
        return out.array();
    }

    static Constellation read(byte[] table) {
        FileHeader.require(table.length >= 3 && table[0] >= CATALOGUE && table[0] <= TREE);
        if (table[0] == CATALOGUE) {
            return lookUp(Byte.toUnsignedInt(table[1]), Byte.toUnsignedInt(table[2]));
        }
        ByteBuffer in = ByteBuffer.wrap(table);
        int kind = in.get();
        int size = in.getChar();
        FileHeader.require(table.length == size(kind, size));
        double[] i = new double[size];
        double[] q = new double[size];
        double[] probability = new double[size];
        List<String> labels = new ArrayList<>();
        String next = "";
        for (int n = 0; n < size; n++) {
            i[n] = in.getShort();
            q[n] = in.getShort();
            int length = kind == TREE ? in.get() : Integer.numberOfTrailingZeros(size);
            probability[n] = kind == TREE ? Math.pow(2, -(double) in.getChar() / STEPS_PER_BIT) : 1;
            FileHeader.require(length >= next.length());
            String label = next + "0".repeat(length - next.length());
            labels.add(label);
            next = label.substring(0, Math.max(0, label.lastIndexOf('0'))) + "1";
        }
        return Constellation.of("the table in the signal", labels, i, q, probability);
    }

    private static Constellation lookUp(int number, int rateNumber) {
        String name = AirNumbers.CONSTELLATIONS.valueOf(number);
        CodeRate rate = AirNumbers.RATES.valueOf(rateNumber);
        if (name == null || rate == null) {
            throw new InvalidInputException("the signal names a constellation that this nucast lacks; update it");
        }
        return Catalogue.get(name, rate);
    }

    private static int size(int kind, int points) {
        return 3 + points * (kind == TREE ? 7 : 4);
    }
}
