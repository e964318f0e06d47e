package org.nucast.lab.sim;

import java.io.OutputStream;
import java.util.random.RandomGenerator;
import org.nucast.modem.CellCode;
import org.nucast.modem.DecoderSettings;
import org.nucast.modem.Link;
import org.nucast.modem.Receiver;
import org.nucast.modem.ReceiverStatus;
import org.nucast.modem.Transmitter;
import org.nucast.modem.internal.mode.Modes;
import org.nucast.modem.internal.mode.Trait;

/** The whole modem in a packet mode. Errors count from the second frame on. */
public final class ModemSimulation implements Simulation {
    private final Link link;
    private final DecoderSettings decoder;
    private final AirPath air;
    private final CellCode code;
    private final NumberedStream audit;

    public ModemSimulation(Link.Builder onCells, DecoderSettings decoder, AirPath air) {
        link = air.frame(onCells);
        air.impairments().antennas().requireTransmitting(link.mimo().antennas());
        this.decoder = decoder;
        this.air = air;
        code = CellCode.of(link, decoder);
        audit = new NumberedStream(
                Transmitter.payloadBytesPerFrame(link),
                air.frames(),
                code.blockBytes(),
                Modes.has(link.mode(), Trait.REED_SOLOMON));
    }

    @Override
    public String name() {
        return CodedSimulation.nameOf(link) + (link.interleavedFrames() == 0 ? "" : ", interleaved") + AirPath.SUFFIX;
    }

    @Override
    public double bitsPerCell(double snrDb) {
        return (double) link.mimo().layers() * Byte.SIZE * code.blockBytes() / code.blockCells();
    }

    @Override
    public void run(CellChannel cells, RandomGenerator random, Tally tally) {
        ReceiverStatus status = air.send(
                new AirPath.Transmission(link, audit.begin(random), cells.snrDb(), random.nextLong()),
                Receiver.builder().decoder(decoder).listener(audit),
                OutputStream.nullOutputStream());
        Tally unit = audit.end();
        addReceiversCounts(status, unit);
        tally.add(unit);
    }

    private void addReceiversCounts(ReceiverStatus status, Tally unit) {
        unit.rate(Measure.CHANNEL_BER).addIndependent(status.channelBits(), status.channelBitErrors());
        if (Modes.has(link.mode(), Trait.BLOCKS)) {
            // The receiver also decoded the lead-in, so its mean is carried over rather than its sum.
            double mean = status.innerBlocks() == 0 ? 0 : status.iterations() / (double) status.innerBlocks();
            unit.count(
                    Tally.HALF_ITERATIONS,
                    Math.round(2 * mean * (double) unit.ber().blocks()));
        }
    }
}
