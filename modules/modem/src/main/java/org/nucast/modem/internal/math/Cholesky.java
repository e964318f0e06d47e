package org.nucast.modem.internal.math;

/** Solves small symmetric, positive definite systems. Fill the lower triangle of {@link #matrix}, then factor. */
public final class Cholesky {
    public final double[][] matrix;
    private int size;

    public Cholesky(int maxSize) {
        matrix = new double[maxSize][maxSize];
    }

    public void factor(int newSize) {
        size = newSize;
        for (int row = 0; row < size; row++) {
            for (int column = 0; column <= row; column++) {
                double rest = matrix[row][column] - dot(matrix[row], matrix[column], column);
                matrix[row][column] = column < row ? rest / matrix[column][column] : Math.sqrt(Math.max(rest, 1e-14));
            }
        }
    }

    /** Replaces a right-hand side with the solution. */
    public void solve(double[] x) {
        for (int row = 0; row < size; row++) {
            x[row] = (x[row] - dot(matrix[row], x, row)) / matrix[row][row];
        }
        for (int row = size - 1; row >= 0; row--) {
            x[row] /= matrix[row][row];
            for (int column = 0; column < row; column++) {
                x[column] -= matrix[row][column] * x[row];
            }
        }
    }

    private static double dot(double[] a, double[] b, int count) {
        double sum = 0;
        for (int n = 0; n < count; n++) {
            sum += a[n] * b[n];
        }
        return sum;
    }
}
