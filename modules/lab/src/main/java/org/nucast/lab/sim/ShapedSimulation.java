package org.nucast.lab.sim;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import org.nucast.constellation.Cells;
import org.nucast.constellation.huffman.Guessing;
import org.nucast.constellation.huffman.HuffmanDemodulator;
import org.nucast.constellation.huffman.HuffmanDemodulator.Verdict;
import org.nucast.constellation.huffman.HuffmanModulator;
import org.nucast.constellation.huffman.Message;
import org.nucast.constellation.huffman.MessageLength;

/** The Huffman-shaping modem on cells. As in the paper, the receiver knows at which cell each message ends. */
public final class ShapedSimulation implements Simulation {
    private static final int UNIT_BITS = 1 << 17;

    private final MessagePlan plan;
    private final Guessing guessing;
    private final HuffmanModulator modulator;
    private final HuffmanDemodulator demodulator;
    private final Map<Double, Integer> messageBits = new HashMap<>();

    private final byte[] sentBits = new byte[UNIT_BITS];
    private final byte[] receivedBits = new byte[UNIT_BITS];
    private final int[] sentPoints = new int[UNIT_BITS + UNIT_BITS / MessageLength.MIN_BITS];
    private final int[] receivedPoints = new int[sentPoints.length];
    private final Cells cells = new Cells(sentPoints.length);

    public ShapedSimulation(MessagePlan plan, Guessing guessing) {
        this.plan = plan;
        this.guessing = guessing;
        modulator = new HuffmanModulator(plan.tree());
        demodulator = new HuffmanDemodulator(plan.tree(), guessing);
    }

    @Override
    public String name() {
        return "shaped " + plan.tree().constellation() + ", correction " + guessing.correction();
    }

    @Override
    public double bitsPerCell(double snrDb) {
        return plan.chargedBitsPerCell(messageBits(snrDb));
    }

    @Override
    public void run(CellChannel channel, RandomGenerator random, Tally tally) {
        int length = messageBits(channel.snrDb());
        RandomBits.fill(sentBits, random);
        List<Message> messages = new ArrayList<>();
        int used = 0;
        for (int bit = 0; bit + length <= UNIT_BITS; bit += length) {
            messages.add(modulator.modulate(sentBits, bit, length, sentPoints, used));
            used = messages.getLast().endCell();
        }
        modulator.map(sentPoints, used, cells);
        channel.apply(cells, used);
        demodulator.detect(cells, used, receivedPoints);
        int mended = 0;
        int unmended = 0;
        for (Message message : messages) {
            Verdict verdict = demodulator.demodulate(cells, receivedPoints, message, receivedBits);
            mended += verdict == Verdict.MENDED ? 1 : 0;
            unmended += verdict == Verdict.UNMENDED ? 1 : 0;
            tally.ber().add(length, RandomBits.differences(sentBits, receivedBits, message.firstBit(), length));
            tally.rate(Measure.SER).add(message.cells(), wrongPoints(message));
        }
        tally.count("messages_mended", mended);
        tally.count("messages_unmended", unmended);
    }

    @Override
    public Map<String, Double> details(double snrDb, Tally tally) {
        int bits = messageBits(snrDb);
        return new TreeMap<>(Map.of(
                "message_bits", (double) bits,
                "message_cells", plan.tree().meanCells(bits),
                "message_rate", plan.rate(bits)));
    }

    private int messageBits(double snrDb) {
        return messageBits.computeIfAbsent(snrDb, plan::bitsAtSnr);
    }

    private int wrongPoints(Message message) {
        int wrong = 0;
        for (int n = message.firstCell(); n < message.endCell(); n++) {
            wrong += sentPoints[n] == receivedPoints[n] ? 0 : 1;
        }
        return wrong;
    }
}
