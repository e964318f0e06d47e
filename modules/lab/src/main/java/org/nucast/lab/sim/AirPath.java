package org.nucast.lab.sim;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.channel.Channel;
import org.nucast.dsp.channel.ChannelSettings;
import org.nucast.modem.FftSize;
import org.nucast.modem.Guard;
import org.nucast.modem.Link;
import org.nucast.modem.Receiver;
import org.nucast.modem.ReceiverStatus;
import org.nucast.modem.Transmitter;

/**
 * What the whole modem adds to a simulation on cells: OFDM, and the channel model on its samples. Each work unit is a
 * transmission of its own, which a new receiver must find from the samples alone.
 *
 * @param impairments whose C/N and seed are set anew for each transmission
 * @param frames that count, in each transmission
 */
public record AirPath(FftSize fft, Guard guard, ChannelSettings impairments, int frames) implements Serializable {
    static final String SUFFIX = ", whole modem";

    private static final int MAX_FRAMES = 500;

    /** One transmission's payload, and the noise that it meets. */
    record Transmission(Link link, byte[] payload, double snrDb, long seed) {}

    public AirPath {
        if (frames < 1 || frames > MAX_FRAMES) {
            throw new InvalidInputException("a transmission has 1 to " + MAX_FRAMES + " frames, not " + frames);
        }
    }

    Link frame(Link.Builder link) {
        return link.fft(fft).guard(guard).build();
    }

    ReceiverStatus send(Transmission transmission, Receiver.Builder options, OutputStream output) {
        ChannelSettings settings = impairments.toBuilder()
                .cn(transmission.snrDb() + Link.PILOT_OVERHEAD_DB)
                .seed(transmission.seed())
                .build();
        Receiver receiver = options.sampleRate(settings.sampleRate())
                .antennas(settings.antennas().receiving())
                .threads(1)
                .build(output);
        try (Transmitter transmitter = new Transmitter(transmission.link(), new Channel(settings, receiver))) {
            transmitter.announceLength(transmission.payload().length);
            transmitter.write(transmission.payload());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return receiver.status();
    }
}
