package org.nucast.lab.sim;

import java.util.random.RandomGenerator;
import org.nucast.constellation.Cells;
import org.nucast.modem.CellCode;
import org.nucast.modem.DecoderSettings;
import org.nucast.modem.InnerStats;
import org.nucast.modem.Link;
import org.nucast.modem.Mimo;
import org.nucast.modem.internal.mode.Modes;
import org.nucast.modem.internal.mode.Trait;

/** The modem's own inner code, mapper, demapper and outer code, on cells, with ideal knowledge of the channel. */
public final class CodedSimulation implements Simulation {
    /** 192 packets, which 576-bit and 1632-bit blocks fill exactly. */
    private static final int UNIT_BYTES = 192 * 204;

    /** Blocks come in multiples of the widest vector's lanes, so that no lane idles. */
    private static final int BATCH_BLOCKS = 32;

    /** The most of a batch on which the errors before the decoder are counted: all of the longest turbo blocks. */
    private static final int SAMPLED_BYTES = BATCH_BLOCKS * 600;

    private final Link link;
    private final CellCode code;
    private final OuterCode outer = new OuterCode();
    private final int blocks;
    private final byte[] sent;
    private final byte[] received;
    private final Cells cells;

    public CodedSimulation(Link link, DecoderSettings decoder) {
        this.link = link;
        code = CellCode.of(link, decoder);
        blocks = BATCH_BLOCKS * Math.max(1, UNIT_BYTES / code.blockBytes() / BATCH_BLOCKS);
        sent = new byte[blocks * code.blockBytes()];
        received = new byte[sent.length];
        cells = new Cells(blocks * code.blockCells());
    }

    /** A link's name, less what makes no difference on cells. */
    static String nameOf(Link link) {
        return codeName(link) + (link.mimo() == Mimo.NONE ? "" : ", " + link.mimo());
    }

    private static String codeName(Link link) {
        String name = link.mode() + (link.rotated() ? " rotated " : " ") + link.constellation() + " " + link.rate();
        if (link.bitsPerCell().isPresent()) {
            return name + ", " + link.bitsPerCell().getAsDouble() + " bit/cell";
        }
        return Modes.of(link).blockSizes().isEmpty() ? name : name + ", " + link.blockBits() + " bits";
    }

    @Override
    public String name() {
        return nameOf(link);
    }

    @Override
    public double bitsPerCell(double snrDb) {
        return (double) link.mimo().layers() * Byte.SIZE * code.blockBytes() / code.blockCells();
    }

    @Override
    public void run(CellChannel channel, RandomGenerator random, Tally tally) {
        random.nextBytes(sent);
        code.encode(sent, blocks, cells);
        channel.apply(cells, cells.capacity(), link.mimo());
        countChannelErrors(tally);
        InnerStats stats = code.decode(cells, blocks, received);
        if (Modes.has(link.mode(), Trait.BLOCKS)) {
            tally.count(Tally.HALF_ITERATIONS, Math.round(2 * stats.iterations()));
        }
        ErrorPatterns.subtract(sent, received);
        for (int block = 0; block < blocks; block++) {
            ErrorPatterns.addBlock(received, block * code.blockBytes(), code.blockBytes(), tally);
        }
        if (Modes.has(link.mode(), Trait.REED_SOLOMON)) {
            outer.count(received, tally);
        } else {
            BlockCheck.count(received, code.blockBytes(), tally);
        }
    }

    /**
     * Before the decoder, errors come singly and in plenty, so one batch tells enough and spares a third of the work. A
     * convolutional code's blocks form a ring, which cannot be cut.
     */
    private void countChannelErrors(Tally tally) {
        int sample = Modes.has(link.mode(), Trait.BLOCKS)
                ? Math.min(BATCH_BLOCKS, SAMPLED_BYTES / code.blockBytes())
                : blocks;
        long codeBits = (long) sample * code.blockCells() * link.constellation().bitsPerCell();
        tally.rate(Measure.CHANNEL_BER).addIndependent(codeBits, code.channelBitErrors(cells, sample, sent));
    }
}
