package org.nucast.lab.run;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.channel.Channel;
import org.nucast.dsp.channel.ChannelSettings;
import org.nucast.io.RealTimeSink;

/**
 * A transmitter, a channel and a receiver in one process. The first two run on a thread of their own, and nothing but
 * samples passes from them to the receiver.
 */
public final class Loopback {
    private final Sender sender;
    private final SampleSink receiver;
    private final SampleQueue queue = new SampleQueue();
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
        FutureTask<Boolean> sending = new FutureTask<>(this::send);
        Thread.ofPlatform().daemon().name("nucast-transmitter").start(sending);
        try (receiver) {
            queue.drainInto(receiver);
        } finally {
            sender.stop();
            queue.close();
        }
        await(sending);
    }

    private boolean send() throws IOException {
        try {
            sender.run(air);
            return true;
        } finally {
            queue.close();
        }
    }

    private static void await(Future<?> sending) throws IOException {
        try {
            sending.get();
        } catch (ExecutionException e) {
            switch (e.getCause()) {
                case IOException cause -> throw cause;
                case RuntimeException cause -> throw cause;
                case null, default -> throw new IllegalStateException(e);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while the transmitter ended");
        }
    }
}
