package org.nucast.modem.internal.file;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.nucast.constellation.Cells;
import org.nucast.constellation.huffman.Guessing;
import org.nucast.modem.FftSize;
import org.nucast.modem.FileProgress;
import org.nucast.modem.Link;

/** The receiver of the file modes, from the equalised cells of frames to the file. Not thread-safe. */
final class FileDeframer {
    private final FileAssembler file;
    private final FileScheme.Cache schemes;
    private final Protection.Coder coder = new Protection.Coder();
    private final int symbolCells;
    private final Cells signalling;
    private final Cells payload;
    private FileFrame arriving;

    /** A gap cuts a frame in two, so one that ends early waits here for its other part. */
    private FileFrame held;

    private @Nullable FileHeader heldHeader;
    private @Nullable FileHeader lastHeader;
    private @Nullable FileScheme scheme;
    private byte[] bytes = new byte[0];
    private boolean anyDecoded;
    private long cellsErased;
    private FileProgress.Messages messages = new FileProgress.Messages(0, 0, 0);

    FileDeframer(FftSize fft, Guessing guessing, OutputStream out) {
        file = new FileAssembler(out);
        schemes = new FileScheme.Cache(guessing);
        symbolCells = fft.dataCells();
        arriving = new FileFrame(fft);
        held = new FileFrame(fft);
        signalling = new Cells(held.cells().capacity());
        payload = new Cells(held.cells().capacity());
    }

    /** Takes a frame of which the symbols from {@code firstSymbol} up to {@code endSymbol} were received. */
    void accept(Cells cells, int firstSymbol, int endSymbol) throws IOException {
        int first = firstSymbol * symbolCells;
        int count = endSymbol * symbolCells - first;
        Arrays.fill(arriving.cells().weight(), 0);
        cells.copyTo(first, arriving.cells(), first, count);
        arriving.getHeader(signalling);
        byte[] headerBytes = coder.decode(Protection.QPSK, signalling, FileHeader.BYTES);
        if (headerBytes == null) {
            return;
        }
        FileHeader header = FileHeader.parse(headerBytes);
        if (firstSymbol > 0 && header.equals(lastHeader)) {
            // Another part of the frame before. If that has been written, the part comes too late.
            cells.copyTo(first, held.cells(), first, count);
        } else {
            release();
            FileFrame free = held;
            held = arriving;
            arriving = free;
            heldHeader = header;
            lastHeader = header;
        }
        if (endSymbol == Link.SYMBOLS_PER_FRAME) {
            release();
        }
    }

    /** Writes what is held, and fills the file up to its length. */
    void finish() throws IOException {
        release();
        file.finish();
    }

    /** The scheme of the last frame that was decoded, if any was. */
    @Nullable
    FileScheme scheme() {
        return scheme;
    }

    /** Whether any of the file has been decoded, or it is known to be empty. */
    boolean hasPayload() {
        return anyDecoded || file.fileLength().equals(OptionalLong.of(0));
    }

    FileProgress progress() {
        return new FileProgress(file.written(), file.missing(), cellsErased, file.fileLength(), messages);
    }

    private void release() throws IOException {
        FileHeader header = heldHeader;
        heldHeader = null;
        if (header == null) {
            return;
        }
        int cells = header.payload().cells();
        FileHeader.require(cells <= held.room(header.annex().cells()));
        file.seek(header.span(), header.payload().source().p0());
        byte[] annex = readAnnex(header.annex());
        if (annex == null) {
            file.fillTo(header.span().end());
            return;
        }
        int tableBytes = header.annex().tableBytes();
        scheme = schemes.get(Arrays.copyOf(annex, tableBytes), header.payload().source());
        if (header.span().bytes() > 0) {
            decode(header, scheme.code(), Arrays.copyOfRange(annex, tableBytes, annex.length));
        }
    }

    private byte @Nullable [] readAnnex(FileHeader.Annex annex) {
        if (scheme != null && annex.sideBytes() == 0) {
            byte[] known = scheme.table();
            if (known.length == annex.tableBytes() && Protection.crc(known, known.length) == annex.tableCrc()) {
                return known;
            }
        }
        held.getAnnex(signalling, annex.cells());
        return coder.decode(annex.protection(), signalling, annex.bytes());
    }

    private void decode(FileHeader header, FileCode code, byte[] side) throws IOException {
        int count = header.span().bytes();
        int cells = header.payload().cells();
        FileHeader.require(count <= code.maxBytes(payload.capacity()));
        if (bytes.length < count) {
            bytes = new byte[code.maxBytes(payload.capacity())];
        }
        held.getPayload(payload, header);
        for (int n = 0; n < cells; n++) {
            cellsErased += payload.weight()[n] == 0 ? 1 : 0;
        }
        FileCode.Stretch target =
                new FileCode.Stretch(bytes, count, header.span().offset());
        messages = code.decode(payload, cells, side, target).addTo(messages);
        file.write(bytes, count);
        anyDecoded = true;
    }
}
