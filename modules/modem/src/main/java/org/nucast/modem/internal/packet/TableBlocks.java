package org.nucast.modem.internal.packet;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import org.nucast.constellation.Cells;
import org.nucast.modem.CellCode;
import org.nucast.modem.DecoderSettings;
import org.nucast.modem.FftSize;
import org.nucast.modem.internal.ofdm.Carriers;
import org.nucast.modem.internal.signalling.TableKind;

/**
 * The turbo blocks at the end of each frame that carry a {@link ConstellationTable}, piece by piece and over and over.
 * A block is the table's checksum (2 bytes), the piece's number and the count of pieces, 66 bytes, and a check (2).
 */
final class TableBlocks {
    static final int CELLS = 2016;
    static final int PIECE_BYTES = 66;

    private static final int BLOCK_BYTES = 72;

    private final CellCode code;
    private final int blocks;
    private final Cells cells = new Cells(CELLS);
    private final byte[] bytes;

    record Piece(int tableId, int index, int count, byte[] data) {}

    TableBlocks(TableKind kind) {
        code = CellCode.of(kind.carrier(), DecoderSettings.DEFAULT);
        blocks = CELLS / code.blockCells();
        bytes = new byte[blocks * BLOCK_BYTES];
    }

    static int checksum(byte[] data, int offset, int length) {
        CRC32 crc = new CRC32();
        crc.update(data, offset, length);
        return (int) crc.getValue() & 0xFFFF;
    }

    /** How many frames it takes to send a table once. */
    int framesFor(byte[] table) {
        return Math.ceilDiv(Math.ceilDiv(table.length, PIECE_BYTES), blocks);
    }

    /** Puts the pieces that are due in a table's {@code frame}th frame at the very end of {@code out}. */
    void write(byte[] table, long frame, Cells out) {
        int count = Math.ceilDiv(table.length, PIECE_BYTES);
        byte[] padded = Arrays.copyOf(table, count * PIECE_BYTES);
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        for (int block = 0; block < blocks; block++) {
            int index = (int) ((frame * blocks + block) % count);
            buffer.putShort((short) checksum(padded, 0, padded.length))
                    .put((byte) index)
                    .put((byte) count);
            buffer.put(padded, index * PIECE_BYTES, PIECE_BYTES);
            buffer.putShort((short) checksum(bytes, block * BLOCK_BYTES, BLOCK_BYTES - 2));
        }
        // Tables are full of zeros and repeats, which would make peaks.
        scramble();
        code.encode(bytes, blocks, cells);
        cells.copyTo(0, out, out.capacity() - usedCells(), usedCells());
    }

    int usedCells() {
        return blocks * code.blockCells();
    }

    /** The pieces in a frame that pass their check. */
    List<Piece> read(Cells frame) {
        frame.copyTo(frame.capacity() - usedCells(), cells, 0, usedCells());
        code.decode(cells, blocks, bytes);
        scramble();
        List<Piece> pieces = new ArrayList<>();
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        for (int block = 0; block < blocks; block++) {
            Piece piece = new Piece(buffer.getChar(), buffer.get() & 0xFF, buffer.get() & 0xFF, new byte[PIECE_BYTES]);
            buffer.get(piece.data);
            if (buffer.getChar() == checksum(bytes, block * BLOCK_BYTES, BLOCK_BYTES - 2)
                    && piece.index < piece.count) {
                pieces.add(piece);
            }
        }
        return pieces;
    }

    /** With the pilots' reference sequence, from its start in each frame. */
    private void scramble() {
        float[] sign = Carriers.of(FftSize.K2).sign;
        for (int bit = 0; bit < 8 * bytes.length; bit++) {
            bytes[bit / 8] ^= (byte) (sign[bit % sign.length] < 0 ? 0x80 >> bit % 8 : 0);
        }
    }
}
