package org.nucast.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.OptionalLong;
import org.nucast.dsp.InvalidInputException;
import org.nucast.io.internal.bytes.Ending;

/** An open endpoint that gives bytes. It ends on request or after a silence, and refuses to be empty. */
public final class PayloadInput implements ByteSource {
    private final String name;
    private final ByteSource source;
    private final Ending ending;

    PayloadInput(String name, ByteSource source, Ending ending) {
        this.name = name;
        this.source = source;
        this.ending = ending;
    }

    /** For messages. */
    public String name() {
        return name;
    }

    public boolean isStopped() {
        return ending.isStopped();
    }

    @Override
    public OptionalLong length() {
        return source.length();
    }

    @Override
    public int read(ByteBuffer target, Duration wait) throws IOException {
        if (ending.isStopped()) {
            // Datagrams that have arrived exist nowhere else, so they are still passed on.
            source.close();
            return origin() == Origin.NETWORK ? source.read(target, wait) : -1;
        }
        int count = source.read(target, wait);
        if (ending.wasEmpty(count)) {
            throw new InvalidInputException(name + " is empty");
        }
        return ending.after(count);
    }

    @Override
    public Origin origin() {
        return source.origin();
    }

    @Override
    public Traffic traffic() {
        return source.traffic();
    }

    @Override
    public Disorder disorder() {
        return source.disorder();
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
