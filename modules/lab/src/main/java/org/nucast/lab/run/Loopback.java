package org.nucast.lab.run;

import java.io.IOException;
import java.util.concurrent.Future;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.channel.Channel;
import org.nucast.dsp.channel.ChannelSettings;
import org.nucast.dsp.internal.run.Tasks;
import org.nucast.io.RealTimeSink;
import org.nucast.lab.internal.run.SampleQueue;

/**
 * A transmitter, a channel and a receiver in one process. The first two run on a thread of their own, and nothing but
 * samples passes from them to the receiver.
 */
public final class Loopback {
    /** Few, so that a change to the channel is seen at once. */
    private static final int QUEUED_SAMPLES = 1 << 17;

    private final Sender sender;
    private final SampleSink receiver;
    private final SampleQueue queue = new SampleQueue(QUEUED_SAMPLES);
    private final Channel channel;
    private final SampleSink air;

    /**
     * With {@code realTime}, the signal is held to its sample rate; otherwise it runs as fast as possible. The settings'
     * antennas must be those of the sender's link and of the receiver.
     */
    public Loopback(Sender sender, ChannelSettings settings, SampleSink receiver, boolean realTime) {
        int antennas = sender.link().mimo().antennas();
        settings.antennas().requireTransmitting(antennas);
        this.sender = sender;
        this.receiver = receiver;
        channel = new Channel(settings, queue.sink());
        air = realTime ? new RealTimeSink(channel, antennas * settings.sampleRate()) : channel;
    }

    /** Its C/N can be read and set during the run. */
    public Channel channel() {
        return channel;
    }

    /** Runs until the payload ends or the sender is stopped, and closes the receiver. */
    public void run() throws IOException {
        Future<?> sending = Tasks.start("nucast-transmitter", this::send);
        try (receiver) {
            queue.drainInto(receiver);
        } finally {
            sender.stop();
            queue.close();
        }
        Tasks.await(sending);
    }

    private boolean send() throws IOException {
        try {
            sender.run(air);
            return true;
        } finally {
            queue.close();
        }
    }
}
