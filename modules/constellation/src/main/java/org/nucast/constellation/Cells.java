package org.nucast.constellation;

/**
 * A buffer of constellation cells. After a channel they are equalised, and each has a weight: one over its complex
 * noise variance, so that a weight of zero is an erasure.
 */
public record Cells(float[] i, float[] q, float[] weight) {
    public Cells(int capacity) {
        this(new float[capacity], new float[capacity], new float[capacity]);
    }

    public int capacity() {
        return i.length;
    }

    public void copyTo(int from, Cells target, int to, int count) {
        System.arraycopy(i, from, target.i, to, count);
        System.arraycopy(q, from, target.q, to, count);
        System.arraycopy(weight, from, target.weight, to, count);
    }
}
