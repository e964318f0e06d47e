package org.nucast.lab.internal.tuner;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.FloatBuffer;
import java.util.List;
import org.nucast.dsp.SampleSource;
import org.nucast.dsp.internal.Channels;
import org.nucast.io.internal.psi.Service;
import org.nucast.modem.Link;
import org.nucast.modem.Receiver;
import org.nucast.modem.ReceiverListener;
import org.nucast.modem.ReceiverStatus;
import org.nucast.modem.internal.search.Place;
import org.nucast.modem.internal.search.Sighting;

/** Receives one signal of a scan for as long as it takes to learn what it carries. */
final class Audition {
    /** EN 300 468 has the SDT come every two seconds. */
    private static final double LONGEST_SECONDS = 2.5;
    /** A narrow signal may take longer than that to lock. */
    private static final int LEAST_FRAMES = 4;

    private static final int MOST_SAMPLES_TO_LOCK = 6 << 20;
    private static final double SHORTEST_SECONDS = 0.5;

    private final Sighting sighting;
    private final int channels;
    private final ServiceWatch watch;
    private final Receiver receiver;
    private final SampleSource converted;
    private final float[] block = new float[1 << 14];
    private FloatBuffer given = FloatBuffer.allocate(0);
    private long instants;

    Audition(Sighting sighting, double rate, int channels) {
        this.sighting = sighting;
        this.channels = channels;
        Place place = sighting.place();
        watch = new ServiceWatch(place::bandwidthHz, new ReceiverListener() {});
        receiver = watch.follow(Receiver.builder()
                .sampleRate(place.nativeRate())
                .antennas(channels)
                .listener(watch)
                .build(OutputStream.nullOutputStream()));
        converted = Channels.eachFrom(channels, place.conversion(rate)::from, this::takeGiven);
    }

    void hear(float[] iq, int count) throws IOException {
        given = FloatBuffer.wrap(iq, 0, 2 * count);
        for (int made = read(); made > 0 || given.hasRemaining(); made = read()) {
            receiver.write(block, 0, made);
            instants += made / channels;
        }
    }

    private int read() throws IOException {
        return converted.read(block, 0, block.length / 2);
    }

    private int takeGiven(float[] iq, int offset, int count) {
        int taken = Math.min(count, given.remaining() / 2);
        given.get(iq, 2 * offset, 2 * taken);
        return taken;
    }

    boolean hasHeardEnough() {
        ReceiverStatus status = receiver.status();
        double seconds = instants / sighting.place().nativeRate();
        List<Service> services = watch.services();
        if (!services.isEmpty() && services.stream().allMatch(service -> service.name() != null)) {
            return seconds > SHORTEST_SECONDS;
        }
        // A time interleaver holds the payload back for up to as long again.
        Link link = status.link();
        boolean prompt = status.packets() > 0 && link != null && link.interleavedFrames() == 0;
        double patience = (prompt ? 1 : 2) * LONGEST_SECONDS;
        return seconds > patience && (status.frames() >= LEAST_FRAMES || instants > MOST_SAMPLES_TO_LOCK);
    }

    Listing finish() throws IOException {
        receiver.close();
        return new Listing(sighting, receiver.status(), watch.services());
    }
}
