package org.nucast.modem.internal.file;

import java.io.IOException;
import org.nucast.constellation.Cells;
import org.nucast.dsp.InvalidInputException;
import org.nucast.modem.Link;
import org.nucast.modem.internal.mode.Modes;
import org.nucast.modem.internal.mode.PayloadEncoder;
import org.nucast.modem.internal.ofdm.Modulator;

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

    @Override
    public void announceLength(long bytes) {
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
        modulator.startFrame(Modes.of(link).signal(link, frames++, 0));
        cells.copyTo(0, modulator.cells(), 0, cells.capacity());
        modulator.send(cells.capacity());
    }
}
