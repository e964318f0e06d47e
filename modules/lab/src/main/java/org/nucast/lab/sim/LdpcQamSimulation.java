package org.nucast.lab.sim;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.nucast.constellation.Cells;
import org.nucast.constellation.Constellation;
import org.nucast.constellation.CrossQam;
import org.nucast.constellation.Demapper;
import org.nucast.constellation.Demapping;
import org.nucast.fec.RepeatAccumulateCode;

/** QAM under a repeat-accumulate LDPC code whose words hold one message of a shaped modem each. */
final class LdpcQamSimulation implements Simulation {
    private static final int UNIT_BITS = 1 << 17;

    private final String codeName;
    private final MessagePlan plan;
    private final IntToDoubleFunction rate;
    private final Constellation qam;
    private final int qamBits;
    private final Demapper demapper;
    private final Map<Double, Integer> messageBits = new HashMap<>();
    private @Nullable RepeatAccumulateCode lastCode;

    private final byte[] sent = new byte[UNIT_BITS];
    private final byte[] received = new byte[UNIT_BITS];
    private final float[] llrs = new float[UNIT_BITS];
    private final Cells cells;
    private final short[][] planes;

    /** {@code rate} gives the code's rate for a number of information bits. */
    LdpcQamSimulation(String codeName, MessagePlan plan, IntToDoubleFunction rate) {
        this.codeName = codeName;
        this.plan = plan;
        this.rate = rate;
        qamBits = plan.qamBits();
        qam = CrossQam.withBits(qamBits);
        demapper = new Demapper(qam, Demapping.MAX_LOG);
        cells = new Cells(UNIT_BITS / qamBits);
        planes = new short[qamBits][cells.capacity()];
    }

    @Override
    public String name() {
        return qam + " with " + codeName;
    }

    @Override
    public double bitsPerCell(double snrDb) {
        return qamBits * codeRate(messageBits(snrDb));
    }

    @Override
    public void run(CellChannel channel, RandomGenerator random, Tally tally) {
        RepeatAccumulateCode code = code(messageBits(channel.snrDb()));
        int words = cells.capacity() * qamBits / code.length();
        RandomBits.fill(sent, random);
        for (int word = 0; word < words; word++) {
            code.encode(sent, word * code.length());
        }
        map();
        channel.apply(cells, cells.capacity());
        demapper.demap(cells, 0, cells.capacity(), planes, 0);
        for (int n = 0; n < words * code.length(); n++) {
            llrs[n] = planes[n % qamBits][n / qamBits];
        }
        for (int word = 0; word < words; word++) {
            int at = word * code.length();
            code.decode(llrs, at, received);
            tally.ber().add(code.informationBits(), RandomBits.differences(sent, received, at, code.informationBits()));
        }
    }

    @Override
    public Map<String, Double> details(double snrDb, Tally tally) {
        int bits = messageBits(snrDb);
        return new TreeMap<>(Map.of("message_bits", (double) bits, "message_rate", codeRate(bits)));
    }

    private void map() {
        for (int n = 0; n < cells.capacity(); n++) {
            int label = 0;
            for (int b = 0; b < qamBits; b++) {
                label = label << 1 | sent[n * qamBits + b];
            }
            cells.i()[n] = (float) qam.i(label);
            cells.q()[n] = (float) qam.q(label);
        }
    }

    private RepeatAccumulateCode code(int bits) {
        if (lastCode == null || lastCode.informationBits() != bits) {
            lastCode = new RepeatAccumulateCode(bits, parityBits(bits));
        }
        return lastCode;
    }

    private int messageBits(double snrDb) {
        return messageBits.computeIfAbsent(snrDb, db -> plan.bitsBeside(db, bits -> qamBits * codeRate(bits)));
    }

    private double codeRate(int bits) {
        return (double) bits / (bits + parityBits(bits));
    }

    private int parityBits(int bits) {
        return (int) Math.max(1, Math.round(bits / rate.applyAsDouble(bits) - bits));
    }
}
