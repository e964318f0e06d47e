package org.nucast.io.internal.gnuradio;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.nucast.dsp.InvalidInputException;

/** Reads and writes GNU Radio's serialised polymorphic types: a type byte, then big-endian content. */
public final class Pmt {
    public static final int MAX_DEPTH = 64;

    /** In all the tags of one message. */
    public static final int MAX_VALUES = 1 << 18;

    private static final byte TRUE = 0x00;
    private static final byte FALSE = 0x01;
    private static final byte SYMBOL = 0x02;
    private static final byte INT32 = 0x03;
    private static final byte DOUBLE = 0x04;
    private static final byte COMPLEX = 0x05;
    private static final byte NIL = 0x06;
    private static final byte PAIR = 0x07;
    private static final byte VECTOR = 0x08;
    private static final byte DICTIONARY = 0x09;
    private static final byte UNIFORM_VECTOR = 0x0a;
    private static final byte UINT64 = 0x0b;
    private static final byte TUPLE = 0x0c;
    private static final byte INT64 = 0x0d;

    /** By subtype: u8, s8, u16, s16, u32, s32, u64, s64, f32, f64, c32, c64. */
    private static final int[] ELEMENT_BYTES = {1, 1, 2, 2, 4, 4, 8, 8, 4, 8, 8, 16};

    private final ByteBuffer in;
    private int values;

    /** A reader that advances {@code in}. */
    public Pmt(ByteBuffer in) {
        this.in = in;
    }

    /** Serialises a Double, or anything else as a symbol. */
    public static byte[] serialise(Object value) {
        if (value instanceof Double number) {
            return ByteBuffer.allocate(9).put(DOUBLE).putDouble(number).array();
        }
        byte[] text = value.toString().getBytes(StandardCharsets.UTF_8);
        return ByteBuffer.allocate(3 + text.length)
                .put(SYMBOL)
                .putShort((short) text.length)
                .put(text)
                .array();
    }

    /** The next value, as {@code StreamTag} describes it. Throws BufferUnderflowException if it is cut short. */
    public Object read() {
        in.order(ByteOrder.BIG_ENDIAN);
        return read(0);
    }

    private Object read(int depth) {
        if (depth > MAX_DEPTH) {
            throw new InvalidInputException("a tag is nested more than " + MAX_DEPTH + " deep");
        }
        if (++values > MAX_VALUES) {
            throw new InvalidInputException("the tags of one message hold more than " + MAX_VALUES + " values");
        }
        byte type = in.get();
        return switch (type) {
            case TRUE, FALSE -> type == TRUE;
            case NIL -> List.of();
            case SYMBOL ->
                StandardCharsets.UTF_8
                        .decode(take(Short.toUnsignedInt(in.getShort())))
                        .toString();
            case INT32 -> (long) in.getInt();
            case INT64, UINT64 -> in.getLong();
            case DOUBLE -> in.getDouble();
            case COMPLEX -> List.of(in.getDouble(), in.getDouble());
            case PAIR, DICTIONARY -> chain(depth);
            case VECTOR, TUPLE -> sequence(depth);
            case UNIFORM_VECTOR -> uniformVector();
            default -> throw new InvalidInputException("a tag has the unknown type " + Byte.toUnsignedInt(type));
        };
    }

    /** Lists and dictionaries are linked; following the links in a loop keeps their length from counting as depth. */
    private List<Object> chain(int depth) {
        List<Object> items = new ArrayList<>();
        byte link;
        do {
            items.add(read(depth + 1));
            link = in.get();
        } while (link == PAIR || link == DICTIONARY);
        if (link != NIL) {
            in.position(in.position() - 1);
            items.add(read(depth + 1));
        }
        return items;
    }

    private List<Object> sequence(int depth) {
        List<Object> items = new ArrayList<>();
        for (long left = Integer.toUnsignedLong(in.getInt()); left > 0; left--) {
            items.add(read(depth + 1));
        }
        return items;
    }

    private ByteBuffer uniformVector() {
        int subtype = Byte.toUnsignedInt(in.get());
        if (subtype >= ELEMENT_BYTES.length) {
            throw new InvalidInputException("a tag's vector has the unknown type " + subtype);
        }
        long count = Integer.toUnsignedLong(in.getInt());
        take(Byte.toUnsignedInt(in.get()));
        return take(count * ELEMENT_BYTES[subtype]).asReadOnlyBuffer();
    }

    private ByteBuffer take(long bytes) {
        if (bytes > in.remaining()) {
            throw new BufferUnderflowException();
        }
        ByteBuffer taken = in.slice(in.position(), (int) bytes);
        in.position(in.position() + (int) bytes);
        return taken;
    }
}
