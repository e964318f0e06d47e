package org.nucast.io.internal.psi;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Reads sections of the PAT and PMT (ISO/IEC 13818-1 clause 2.4.4) and of the SDT (EN 300 468 clause 5.2.3). A length
 * that points past the end throws a {@link BufferUnderflowException}.
 */
final class Tables {
    static final int PAT_PID = 0x00;
    static final int SDT_PID = 0x11;

    static final int PAT = 0x00;
    static final int PMT = 0x02;
    static final int SDT = 0x42;

    private static final int SERVICE_DESCRIPTOR = 0x48;
    private static final int REGISTRATION_DESCRIPTOR = 0x05;
    private static final int PRIVATE_DATA = 0x06;

    private static final Map<Integer, String> STREAM_TYPES = Map.ofEntries(
            Map.entry(0x01, "MPEG-1 video"),
            Map.entry(0x02, "MPEG-2 video"),
            Map.entry(0x03, "MPEG audio"),
            Map.entry(0x04, "MPEG audio"),
            Map.entry(0x0F, "AAC"),
            Map.entry(0x10, "MPEG-4 video"),
            Map.entry(0x11, "AAC"),
            Map.entry(0x1B, "H.264"),
            Map.entry(0x24, "H.265"),
            Map.entry(0x33, "H.266"),
            Map.entry(0x81, "AC-3"),
            Map.entry(0x87, "E-AC-3"));
    /** Private data is known by the tag of a descriptor, or by the name that it is registered under. */
    private static final Map<Integer, String> TAGS =
            Map.of(0x56, "teletext", 0x59, "subtitles", 0x6A, "AC-3", 0x7A, "E-AC-3", 0x7B, "DTS", 0x7C, "AAC");

    private static final Map<String, String> REGISTERED = Map.of("Opus", "Opus", "AC-3", "AC-3", "AV01", "AV1");
    private static final Set<String> INTERMITTENT = Set.of("subtitles", "teletext", "data");

    /** @param id of the stream, or in a PMT of the programme */
    record Header(int table, int id, int version, boolean isCurrent) {}

    record Programme(int clockPid, List<Component> components) {}

    record Component(int pid, String codec) {
        /** Whether it should never pause. */
        boolean isSteady() {
            return !INTERMITTENT.contains(codec);
        }
    }

    record Naming(String provider, String name) {}

    private Tables() {}

    static Header header(ByteBuffer section) {
        int table = unsigned(section);
        int id = section.position(3).getChar();
        int flags = unsigned(section);
        section.getChar();
        return new Header(table, id, flags >> 1 & 0x1F, (flags & 1) != 0);
    }

    /** The PID of each programme's PMT. */
    static Map<Integer, Integer> pat(ByteBuffer body) {
        Map<Integer, Integer> pids = new LinkedHashMap<>();
        while (body.hasRemaining()) {
            pids.put((int) body.getChar(), pid(body));
        }
        pids.remove(0); // That of the network's table.
        return pids;
    }

    static Programme pmt(ByteBuffer body) {
        int clockPid = pid(body);
        descriptors(body);
        List<Component> components = new ArrayList<>();
        while (body.hasRemaining()) {
            int type = unsigned(body);
            components.add(new Component(pid(body), codec(type, descriptors(body))));
        }
        return new Programme(clockPid, components);
    }

    private static String codec(int type, Map<Integer, ByteBuffer> descriptors) {
        if (type != PRIVATE_DATA) {
            return STREAM_TYPES.getOrDefault(type, "data");
        }
        ByteBuffer registration = descriptors.getOrDefault(REGISTRATION_DESCRIPTOR, ByteBuffer.allocate(0));
        String name = new String(bytes(registration, Math.min(4, registration.remaining())), StandardCharsets.US_ASCII);
        return descriptors.keySet().stream()
                .filter(TAGS::containsKey)
                .findFirst()
                .map(TAGS::get)
                .orElse(REGISTERED.getOrDefault(name, "data"));
    }

    /** By programme. */
    static Map<Integer, Naming> sdt(ByteBuffer body) {
        bytes(body, 3);
        Map<Integer, Naming> namings = new LinkedHashMap<>();
        while (body.hasRemaining()) {
            int programme = body.getChar();
            body.get();
            ByteBuffer service = descriptors(body).get(SERVICE_DESCRIPTOR);
            if (service != null) {
                service.get();
                namings.put(programme, new Naming(text(service), text(service)));
            }
        }
        return namings;
    }

    /** Takes a loop of them, with its length in front. */
    private static Map<Integer, ByteBuffer> descriptors(ByteBuffer body) {
        ByteBuffer loop = ByteBuffer.wrap(bytes(body, body.getChar() & 0xFFF));
        Map<Integer, ByteBuffer> byTag = new LinkedHashMap<>();
        while (loop.hasRemaining()) {
            byTag.putIfAbsent(unsigned(loop), ByteBuffer.wrap(bytes(loop, unsigned(loop))));
        }
        return byTag;
    }

    private static String text(ByteBuffer body) {
        return DvbText.decode(bytes(body, unsigned(body)));
    }

    private static byte[] bytes(ByteBuffer body, int count) {
        byte[] bytes = new byte[count];
        body.get(bytes);
        return bytes;
    }

    private static int pid(ByteBuffer body) {
        return body.getChar() & PacketFields.NULL_PID;
    }

    private static int unsigned(ByteBuffer body) {
        return body.get() & 0xFF;
    }
}
