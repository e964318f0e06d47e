package org.nucast.io.internal.psi;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The programmes that the latest tables list. A section that is malformed changes nothing. */
final class Directory {
    /** Real multiplexes have a few dozen at most. */
    static final int MOST_PROGRAMMES = 256;

    /** One for each programme of the PAT. */
    static final class Entry {
        final int pmtPid;
        long lastPmt;
        Tables.Programme content = new Tables.Programme(PacketFields.NULL_PID, List.of());

        Entry(int pmtPid, long now) {
            this.pmtPid = pmtPid;
            lastPmt = now;
        }
    }

    final Map<Integer, Entry> programmes = new TreeMap<>();
    final Map<Integer, Tables.Naming> namings = new HashMap<>();
    long lastPat;
    /** Sections on the PAT's PID that are of another table. */
    long strays;

    private final @Nullable Sections[] readers = new Sections[PacketFields.NULL_PID + 1];
    private Tables.@Nullable Header patHeader;
    private long now;

    Directory() {
        listenTo(Tables.PAT_PID);
        listenTo(Tables.SDT_PID);
    }

    boolean readsTablesOn(int pid) {
        return readers[pid] != null;
    }

    void add(byte[] packet, long time) {
        now = time;
        Objects.requireNonNull(readers[PacketFields.pid(packet, 0)]).add(packet);
    }

    private void listenTo(int pid) {
        if (readers[pid] == null) {
            readers[pid] = new Sections(section -> read(pid, section));
        }
    }

    private void read(int pid, ByteBuffer section) {
        Tables.Header header = Tables.header(section);
        strays += pid == Tables.PAT_PID && header.table() != Tables.PAT ? 1 : 0;
        if (!header.isCurrent()) {
            return;
        }
        try {
            Entry entry = programmes.get(header.id());
            if (pid == Tables.PAT_PID && header.table() == Tables.PAT) {
                list(header, Tables.pat(section), section.getChar(6) == 0);
            } else if (pid == Tables.SDT_PID && header.table() == Tables.SDT) {
                name(Tables.sdt(section));
            } else if (header.table() == Tables.PMT && entry != null && entry.pmtPid == pid) {
                entry.content = Tables.pmt(section);
                entry.lastPmt = now;
            }
        } catch (BufferUnderflowException malformed) {
            // It counts as a table that did not come.
        }
    }

    /** @param isWhole whether the table has no other section, and so replaces the last even under the same version */
    private void list(Tables.Header header, Map<Integer, Integer> pmtPids, boolean isWhole) {
        lastPat = now;
        if (isWhole || !header.equals(patHeader)) {
            programmes.entrySet().removeIf(old -> pmtPids.getOrDefault(old.getKey(), -1) != old.getValue().pmtPid);
        }
        if (patHeader != null && header.id() != patHeader.id()) {
            namings.clear();
        }
        patHeader = header;
        pmtPids.forEach((programme, pid) -> {
            if (programmes.size() < MOST_PROGRAMMES && pid != PacketFields.NULL_PID) {
                programmes.computeIfAbsent(programme, fresh -> new Entry(pid, now));
                listenTo(pid);
            }
        });
    }

    /** Names may come before the PAT does, so they are kept for any programme while there is room. */
    private void name(Map<Integer, Tables.Naming> fresh) {
        if (namings.size() > MOST_PROGRAMMES) {
            namings.keySet().retainAll(programmes.keySet());
        }
        namings.putAll(fresh);
    }
}
