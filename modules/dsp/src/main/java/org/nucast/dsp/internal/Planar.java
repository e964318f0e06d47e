package org.nucast.dsp.internal;

import java.util.Arrays;

/** Complex values with the real and the imaginary parts in arrays of their own, as vector code likes them. */
public record Planar(float[] re, float[] im) {
    public Planar(int length) {
        this(new float[length], new float[length]);
    }

    public static Planar[] rows(int rows, int length) {
        Planar[] table = new Planar[rows];
        Arrays.setAll(table, row -> new Planar(length));
        return table;
    }

    public int length() {
        return re.length;
    }

    public float power(int n) {
        return re[n] * re[n] + im[n] * im[n];
    }

    public void clear() {
        Arrays.fill(re, 0);
        Arrays.fill(im, 0);
    }

    /** Adds a multiple of the start of another. */
    public void addScaled(Planar other, float scale) {
        for (int n = 0; n < re.length; n++) {
            re[n] += scale * other.re[n];
            im[n] += scale * other.im[n];
        }
    }

    /** Multiplies every value by one complex number. */
    public void multiply(float byRe, float byIm) {
        for (int n = 0; n < re.length; n++) {
            float productRe = re[n] * byRe - im[n] * byIm;
            im[n] = re[n] * byIm + im[n] * byRe;
            re[n] = productRe;
        }
    }

    public void divide(float byRe, float byIm) {
        float inverse = 1 / (byRe * byRe + byIm * byIm);
        multiply(byRe * inverse, -byIm * inverse);
    }

    public void turn(double radians) {
        multiply((float) Math.cos(radians), (float) Math.sin(radians));
    }

    public void copyTo(int from, Planar target, int to, int count) {
        System.arraycopy(re, from, target.re, to, count);
        System.arraycopy(im, from, target.im, to, count);
    }

    /** Fills the whole with {@code amplitude} exp(2πj {@code cycles} n). */
    public void fillWithTone(double cycles, double amplitude) {
        double stepRe = Math.cos(2 * Math.PI * cycles);
        double stepIm = Math.sin(2 * Math.PI * cycles);
        double x = amplitude;
        double y = 0;
        for (int n = 0; n < re.length; n++) {
            re[n] = (float) x;
            im[n] = (float) y;
            double nextX = x * stepRe - y * stepIm;
            y = x * stepIm + y * stepRe;
            x = nextX;
        }
    }
}
