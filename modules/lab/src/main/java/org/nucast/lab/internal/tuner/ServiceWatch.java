package org.nucast.lab.internal.tuner;

import java.util.List;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.nucast.io.internal.psi.Inspector;
import org.nucast.io.internal.psi.Service;
import org.nucast.io.internal.psi.StreamErrors;
import org.nucast.lab.run.Sender;
import org.nucast.modem.FrameView;
import org.nucast.modem.Link;
import org.nucast.modem.Receiver;
import org.nucast.modem.ReceiverListener;
import org.nucast.modem.ReceiverStatus;

/** Listens to a receiver for the services of its stream and the stream's errors, and passes all on to another listener. */
public final class ServiceWatch implements ReceiverListener {
    private final Inspector inspector = new Inspector(this::linkRate);
    private final DoubleSupplier bandwidthHz;
    private final ReceiverListener next;
    private volatile @Nullable Receiver receiver;
    private long relocks;
    private @Nullable Link rated;
    private double bitsPerSample = Double.NaN;

    public ServiceWatch(DoubleSupplier bandwidthHz, ReceiverListener next) {
        this.bandwidthHz = bandwidthHz;
        this.next = next;
    }

    /** Call it with the receiver that this listens to, before that has any samples. */
    public Receiver follow(Receiver built) {
        receiver = built;
        return built;
    }

    public List<Service> services() {
        return inspector.services();
    }

    public StreamErrors errors() {
        return inspector.errors();
    }

    /** False before the first frame too. */
    public boolean carriesPackets() {
        Link link = status().link();
        return link != null && link.mode().carriesPackets();
    }

    @Override
    public void frame(FrameView frame) {
        long now = status().relocks();
        if (now > relocks) {
            inspector.interrupted();
        }
        relocks = now;
        next.frame(frame);
    }

    @Override
    public void packet(byte[] packet, byte[] beforeReedSolomon, boolean intact) {
        inspector.add(packet, intact ? packet[0] : beforeReedSolomon[0]);
        next.packet(packet, beforeReedSolomon, intact);
    }

    private ReceiverStatus status() {
        return Objects.requireNonNull(receiver).status();
    }

    private double linkRate() {
        Link link = status().link();
        if (link != null && !link.equals(rated)) {
            rated = link;
            bitsPerSample = Sender.bitRate(link, 1);
        }
        return bitsPerSample * Link.sampleRate(bandwidthHz.getAsDouble());
    }
}
