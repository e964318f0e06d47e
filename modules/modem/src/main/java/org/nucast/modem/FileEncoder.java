package org.nucast.modem;

import java.io.IOException;
import org.nucast.constellation.Cells;
import org.nucast.dsp.InvalidInputException;
import org.nucast.modem.internal.Modulator;

/** Sends the frames of the file modes. */
final class FileEncoder implements PayloadEncoder {
    private final Link link;
    private final Modulator modulator;
    private final FileFramer framer;
    private long frames;

    FileEncoder(Link link, Modulator modulator) {
        this.link = link;
        this.modulator = modulator;
        framer = new FileFramer(link, this::send);
    }

    void announceLength(long bytes) {
        framer.announceLength(bytes);
    }

    @Override
    public void write(byte[] payload, int offset, int length) throws IOException {
        framer.write(payload, offset, length);
    }

    @Override
    public void change(Link next) {
        throw new InvalidInputException(link.mode() + " mode cannot change its parameters while it runs");
    }

    @Override
    public Link link() {
        return link;
    }

    @Override
    public long frames() {
        return frames;
    }

    @Override
    public void finish() throws IOException {
        framer.finish();
    }

    private void send(Cells cells) throws IOException {
        modulator.startFrame(Signalling.of(link, frames++, 0).toTps(link.fft(), link.guard()));
        cells.copyTo(0, modulator.cells(), 0, cells.capacity());
        modulator.send(cells.capacity());
    }
}
