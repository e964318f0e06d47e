package org.nucast.lab.sim;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.random.RandomGenerator;
import org.nucast.constellation.huffman.Guessing;
import org.nucast.lab.sim.AirPath.Transmission;
import org.nucast.modem.Link;
import org.nucast.modem.Receiver;
import org.nucast.modem.Transmitter;

/** The whole modem in uncoded or shaped mode. What does not arrive counts as zeros, as in the receiver's own file. */
public final class FileModemSimulation implements Simulation {
    /** As long as the longest message, so that a burst seldom spans two blocks. */
    private static final int BLOCK_BYTES = 2048;

    private final Simulation onCells;
    private final DoubleFunction<Link.Builder> linkAtSnr;
    private final Guessing guessing;
    private final AirPath air;

    /** The modem that {@code onCells} stands for. It lends its name and its Eb/N0. */
    public FileModemSimulation(
            Simulation onCells, DoubleFunction<Link.Builder> linkAtSnr, Guessing guessing, AirPath air) {
        this.onCells = onCells;
        this.linkAtSnr = linkAtSnr;
        this.guessing = guessing;
        this.air = air;
    }

    @Override
    public String name() {
        return onCells.name() + AirPath.SUFFIX;
    }

    @Override
    public double bitsPerCell(double snrDb) {
        return onCells.bitsPerCell(snrDb);
    }

    @Override
    public void run(CellChannel cells, RandomGenerator random, Tally tally) {
        Link link = air.frame(linkAtSnr.apply(cells.snrDb()));
        int blocks = Math.max(1, (int) (air.frames() * Transmitter.payloadBytesPerFrame(link) / BLOCK_BYTES));
        byte[] sent = source(blocks * BLOCK_BYTES, link.p0().orElse(0.5), random);
        ByteArrayOutputStream output = new ByteArrayOutputStream(sent.length);

        air.send(
                new Transmission(link, sent, cells.snrDb(), random.nextLong()),
                Receiver.builder().guessing(guessing),
                output);

        byte[] received = Arrays.copyOf(output.toByteArray(), sent.length);
        ErrorPatterns.subtract(sent, received);
        for (int block = 0; block < blocks; block++) {
            ErrorPatterns.addBlock(received, block * BLOCK_BYTES, BLOCK_BYTES, tally);
        }
    }

    private static byte[] source(int length, double p0, RandomGenerator random) {
        byte[] bytes = new byte[length];
        for (int bit = 0; bit < Byte.SIZE * length; bit++) {
            bytes[bit >> 3] |= (byte) (random.nextDouble() < p0 ? 0 : 1 << (bit & 7));
        }
        return bytes;
    }
}
