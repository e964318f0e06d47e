package org.nucast.soapy;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemoryLayout.PathElement;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.StructLayout;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The types of SoapySDR's {@code Types.h} on a 64-bit machine, copied to and from Java. Nothing here frees. */
final class Structs {
    static final StructLayout RANGE = MemoryLayout.structLayout(
            JAVA_DOUBLE.withName("minimum"), JAVA_DOUBLE.withName("maximum"), JAVA_DOUBLE.withName("step"));

    static final StructLayout KWARGS =
            MemoryLayout.structLayout(JAVA_LONG.withName("size"), ADDRESS.withName("keys"), ADDRESS.withName("vals"));

    static final StructLayout ARG_INFO = MemoryLayout.structLayout(
            ADDRESS.withName("key"),
            ADDRESS.withName("value"),
            ADDRESS.withName("name"),
            ADDRESS.withName("description"),
            ADDRESS.withName("units"),
            JAVA_INT.withName("type"),
            MemoryLayout.paddingLayout(4),
            RANGE.withName("range"),
            JAVA_LONG.withName("numOptions"),
            ADDRESS.withName("options"),
            ADDRESS.withName("optionNames"));

    private Structs() {}

    static String string(MemorySegment pointer) {
        return pointer.address() == 0 ? "" : pointer.reinterpret(Long.MAX_VALUE).getString(0);
    }

    static List<String> strings(MemorySegment array, long length) {
        return list(array, length, ADDRESS, element -> string(element.get(ADDRESS, 0)));
    }

    static <T> List<T> list(MemorySegment array, long length, MemoryLayout layout, Function<MemorySegment, T> reader) {
        if (array.address() == 0 || length == 0) {
            return List.of();
        }
        return array.reinterpret(length * layout.byteSize())
                .elements(layout)
                .map(reader)
                .toList();
    }

    static Range range(MemorySegment struct) {
        double[] fields = struct.toArray(JAVA_DOUBLE);
        return new Range(fields[0], fields[1], fields[2]);
    }

    static Map<String, String> map(MemorySegment struct) {
        long size = struct.get(JAVA_LONG, offset(KWARGS, "size"));
        List<String> keys = strings(struct.get(ADDRESS, offset(KWARGS, "keys")), size);
        List<String> values = strings(struct.get(ADDRESS, offset(KWARGS, "vals")), size);
        Map<String, String> map = new LinkedHashMap<>();
        for (int n = 0; n < keys.size(); n++) {
            map.put(keys.get(n), values.get(n));
        }
        return Collections.unmodifiableMap(map);
    }

    static MemorySegment kwargs(Arena arena, Map<?, ?> map) {
        MemorySegment keys = arena.allocate(ADDRESS, map.size());
        MemorySegment values = arena.allocate(ADDRESS, map.size());
        long size = 0;
        for (Map.Entry<?, ?> entry : map.entrySet()) {
            keys.setAtIndex(ADDRESS, size, arena.allocateFrom(String.valueOf(entry.getKey())));
            values.setAtIndex(ADDRESS, size, arena.allocateFrom(String.valueOf(entry.getValue())));
            size++;
        }
        MemorySegment struct = arena.allocate(KWARGS);
        struct.set(JAVA_LONG, offset(KWARGS, "size"), size);
        struct.set(ADDRESS, offset(KWARGS, "keys"), keys);
        struct.set(ADDRESS, offset(KWARGS, "vals"), values);
        return struct;
    }

    static SettingInfo settingInfo(MemorySegment struct) {
        Function<String, String> text = field -> string(struct.get(ADDRESS, offset(ARG_INFO, field)));
        return new SettingInfo(
                text.apply("key"),
                text.apply("value"),
                text.apply("description"),
                text.apply("units"),
                range(struct.asSlice(offset(ARG_INFO, "range"), RANGE)),
                strings(
                        struct.get(ADDRESS, offset(ARG_INFO, "options")),
                        struct.get(JAVA_LONG, offset(ARG_INFO, "numOptions"))));
    }

    private static long offset(StructLayout struct, String field) {
        return struct.byteOffset(PathElement.groupElement(field));
    }
}
