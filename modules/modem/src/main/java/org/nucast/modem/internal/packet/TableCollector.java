package org.nucast.modem.internal.packet;

import java.util.BitSet;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nucast.constellation.Cells;
import org.nucast.constellation.Constellation;
import org.nucast.dsp.InvalidInputException;
import org.nucast.modem.internal.signalling.TableKind;

/** Puts constellation tables together from the pieces that frames bring, and remembers the last few. */
final class TableCollector {
    static final int UNKNOWN = -1;

    private static final int REMEMBERED = 16;

    private final Map<TableKind, TableBlocks> readers = new EnumMap<>(TableKind.class);
    private final LinkedHashMap<Integer, Constellation> whole = new LinkedHashMap<>();
    private final BitSet received = new BitSet();
    private byte[] partial = {};
    private int partialId = UNKNOWN;

    /** Takes in a frame's pieces; returns the checksum by which they name their table, or {@link #UNKNOWN}. */
    int collect(Cells frame, TableKind kind) {
        int tableId = UNKNOWN;
        for (TableBlocks.Piece piece :
                readers.computeIfAbsent(kind, TableBlocks::new).read(frame)) {
            tableId = piece.tableId();
            if (!whole.containsKey(tableId)) {
                add(piece);
            }
        }
        return tableId;
    }

    @Nullable
    Constellation get(int tableId) {
        return whole.get(tableId);
    }

    private void add(TableBlocks.Piece piece) {
        if (piece.tableId() != partialId || partial.length != piece.count() * TableBlocks.PIECE_BYTES) {
            partialId = piece.tableId();
            partial = new byte[piece.count() * TableBlocks.PIECE_BYTES];
            received.clear();
        }
        System.arraycopy(piece.data(), 0, partial, piece.index() * TableBlocks.PIECE_BYTES, TableBlocks.PIECE_BYTES);
        received.set(piece.index());
        if (received.cardinality() < piece.count() || TableBlocks.checksum(partial, 0, partial.length) != partialId) {
            return;
        }
        try {
            whole.put(partialId, ConstellationTable.decode(partial));
        } catch (InvalidInputException e) {
            // No transmitter of ours sent this. The receiver goes on saying that it has no table.
            received.clear();
        }
        if (whole.size() > REMEMBERED) {
            whole.pollFirstEntry();
        }
    }
}
