package org.nucast.lab.internal.survey;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.channel.Channel;
import org.nucast.dsp.channel.ChannelSettings;
import org.nucast.io.ts.Packets;
import org.nucast.lab.run.Sender;
import org.nucast.modem.Link;
import org.nucast.modem.Receiver;
import org.nucast.modem.ReceiverListener;
import org.nucast.modem.Transmitter;

/** Numbered packets through the whole modem and a noisy, mistuned channel, all on the calling thread. */
final class LinkTrial implements ReceiverListener, SampleSink {
    private static final double FREQUENCY_OFFSET_IN_CARRIERS = 3.3;
    private static final double CLOCK_OFFSET_PPM = 12;
    private static final int HEADER = 0x47010010;

    private final Link link;
    private final double bandwidthHz;
    private final Receiver receiver;
    private int sent;
    private int arrived;
    private boolean lost;
    private boolean ending;
    private int mostUnderWay;
    private long samples;
    private long receivingNanos;

    LinkTrial(Link link, double bandwidthHz) {
        this.link = link;
        this.bandwidthHz = bandwidthHz;
        receiver = Receiver.builder().threads(1).listener(this).build(OutputStream.nullOutputStream());
    }

    /** Sends so many frames, or until a packet is lost; returns whether all arrived. Call it once. */
    boolean passes(double cnDb, int frames) throws IOException {
        double sampleRate = Link.sampleRate(bandwidthHz);
        ChannelSettings channel = ChannelSettings.builder(sampleRate)
                .cn(cnDb)
                .frequencyOffset(
                        FREQUENCY_OFFSET_IN_CARRIERS * sampleRate / link.fft().points())
                .clockOffset(CLOCK_OFFSET_PPM)
                .build();
        ByteBuffer packet = ByteBuffer.allocate(Packets.SIZE).putInt(0, HEADER);
        try (Transmitter transmitter = new Transmitter(link, new Channel(channel, this))) {
            while (transmitter.frames() < frames + link.interleavedFrames() && !lost) {
                transmitter.write(packet.putInt(Integer.BYTES, sent++).array());
            }
            ending = true;
        }
        return !lost && arrived == sent;
    }

    @Override
    public void write(float[] iq, int offset, int count) throws IOException {
        long before = cpuNanos();
        receiver.write(iq, offset, count);
        receivingNanos += cpuNanos() - before;
        samples += count;
    }

    private static long cpuNanos() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    }

    @Override
    public void close() throws IOException {
        receiver.close();
    }

    @Override
    public void packet(byte[] packet, byte[] beforeReedSolomon, boolean intact) {
        if (intact && !Packets.isNull(packet, 0)) {
            lost |= ByteBuffer.wrap(packet).getInt(Integer.BYTES) != arrived;
            // The first frames wait for the lock as well.
            if (!ending && receiver.status().frames() > 2L + link.interleavedFrames()) {
                mostUnderWay = Math.max(mostUnderWay, sent - arrived);
            }
            arrived++;
        }
        lost |= !intact && arrived < sent;
    }

    /** The longest that a packet was under way, with a source at the link's rate and no time taken for computing. */
    double delaySeconds() {
        return (double) mostUnderWay * Packets.BITS / Sender.bitRate(link, Link.sampleRate(bandwidthHz));
    }

    /** The receiver's processor time for each second of signal. */
    double load() {
        return receivingNanos * 1e-9 * Link.sampleRate(bandwidthHz) / (double) samples;
    }
}
