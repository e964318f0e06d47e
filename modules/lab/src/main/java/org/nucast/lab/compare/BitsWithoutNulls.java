package org.nucast.lab.compare;

import static org.nucast.lab.compare.PacketGrid.PACKET_BITS;

import java.util.Arrays;
import java.util.stream.LongStream;

/** A file less its null packets, at whatever bit they begin. Only the start of each page is kept in memory. */
final class BitsWithoutNulls extends Bits {
    /** Sync byte, PID 0x1FFF and "payload only", in the first 28 bits. The error flag may have either value. */
    private static final long HEADER = 0x471FFF1L << 36;

    private static final long HEADER_MASK = 0xFF7FFFFL << 36;
    private static final int PID_OFFSET = 11;

    /** How many places one word can test for the PID's 13 ones. */
    private static final int PLACES_PER_WORD = Long.SIZE - 12;

    private final Bits file;
    private final long[] pageStarts;
    private final long length;

    BitsWithoutNulls(Bits file) {
        this.file = file;
        LongStream.Builder starts = LongStream.builder();
        long kept = 0;
        Cursor cursor = new Cursor(0);
        while (cursor.position < file.length()) {
            starts.add(cursor.position);
            kept += cursor.pass(PAGE_BITS);
        }
        pageStarts = starts.build().toArray();
        length = kept;
    }

    long nullPackets() {
        return (file.length() - length) / PACKET_BITS;
    }

    @Override
    long length() {
        return length;
    }

    @Override
    long positionInFile(long position) {
        Cursor cursor = new Cursor(pageStarts[(int) (position / PAGE_BITS)]);
        cursor.pass(position % PAGE_BITS + 1);
        return file.positionInFile(cursor.position - 1);
    }

    @Override
    void load(long page, long[] words) {
        Arrays.fill(words, 0);
        Cursor cursor = new Cursor(pageStarts[(int) page]);
        int filled = 0;
        while (filled < PAGE_BITS && cursor.position < file.length()) {
            long run = cursor.nextRun(PAGE_BITS - filled);
            while (run > 0) {
                int used = filled % Long.SIZE;
                int count = (int) Math.min(run, Long.SIZE - used);
                words[filled / Long.SIZE] |= (file.word(cursor.position) & leading(count)) >>> used;
                cursor.position += count;
                filled += count;
                run -= count;
            }
        }
    }

    /** The first null packet that begins in the range, or else the range's end. */
    private long findNull(long from, long to) {
        for (long base = from; base < to; base += PLACES_PER_WORD) {
            long places = runsOfThirteen(file.word(base + PID_OFFSET));
            for (; places != 0; places ^= Long.highestOneBit(places)) {
                long position = base + Long.numberOfLeadingZeros(places);
                if (position < to && isNull(position)) {
                    return position;
                }
            }
        }
        return to;
    }

    private static long runsOfThirteen(long word) {
        long two = word & word << 1;
        long four = two & two << 2;
        long eight = four & four << 4;
        return eight & eight << 5;
    }

    /** A header alone turns up by chance every 16 MB, so a neighbour must vouch for it. */
    private boolean isNull(long position) {
        long end = position + PACKET_BITS;
        return (file.word(position) & HEADER_MASK) == HEADER
                && end <= file.length()
                && (PacketGrid.hasSync(file, end) || PacketGrid.hasSync(file, position - PACKET_BITS));
    }

    private final class Cursor {
        long position;

        Cursor(long position) {
            this.position = position;
        }

        /** Steps over any null packets here, and says how many bits follow before the next, up to {@code most}. */
        long nextRun(long most) {
            while (isNull(position)) {
                position += PACKET_BITS;
            }
            return findNull(position, Math.min(position + most, file.length())) - position;
        }

        /** Moves on by {@code count} kept bits, or as many as there are, and says how many. */
        long pass(long count) {
            long passed = 0;
            while (passed < count && position < file.length()) {
                long run = nextRun(count - passed);
                position += run;
                passed += run;
            }
            return passed;
        }
    }
}
