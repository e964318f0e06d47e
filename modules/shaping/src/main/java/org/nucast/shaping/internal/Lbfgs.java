package org.nucast.shaping.internal;

import java.util.ArrayDeque;
import java.util.Deque;

/** Limited-memory BFGS with a backtracking line search. Commons Math has no quasi-Newton method. */
public final class Lbfgs {
    private static final int MEMORY = 8;
    private static final int MAX_BACKTRACKS = 12;
    private static final double SUFFICIENT_DECREASE = 1e-4;

    /** The length of a step taken without knowing the curvature, relative to that of the position. */
    private static final double BLIND_STEP = 0.01;

    /** One small gain may be an accident of the line search. */
    private static final int SMALL_GAINS_TO_STOP = 3;

    /** A smooth function of a vector. */
    @FunctionalInterface
    public interface Objective {
        /** Returns the value at {@code x} and overwrites {@code gradient}. */
        double evaluate(double[] x, double[] gradient);
    }

    /** A step, the change of gradient along it, and their inner product. */
    private record Secant(double[] step, double[] change, double curvature) {}

    private Lbfgs() {}

    /** Moves {@code x} downhill until steps gain less than {@code tolerance} each, and returns the value there. */
    public static double minimise(Objective objective, double[] x, int maxSteps, double tolerance) {
        Deque<Secant> history = new ArrayDeque<>();
        double[] gradient = new double[x.length];
        double[] trial = new double[x.length];
        double[] trialGradient = new double[x.length];
        double value = objective.evaluate(x, gradient);
        int smallGains = 0;
        for (int step = 0; step < maxSteps && smallGains < SMALL_GAINS_TO_STOP; step++) {
            double[] ascent = history.isEmpty() ? blindAscent(x, gradient) : newtonAscent(history, gradient);
            double slope = dot(ascent, gradient);
            double reached = Double.NaN;
            boolean accepted = false;
            double length = 1;
            for (int tries = 0; tries < MAX_BACKTRACKS && slope > 0 && !accepted; tries++) {
                System.arraycopy(x, 0, trial, 0, x.length);
                addScaled(trial, -length, ascent);
                reached = objective.evaluate(trial, trialGradient);
                accepted = reached <= value - SUFFICIENT_DECREASE * length * slope;
                length *= 0.35;
            }
            if (!accepted) {
                if (history.isEmpty()) {
                    break;
                }
                history.clear();
                smallGains++;
                continue;
            }
            remember(history, difference(trial, x), difference(trialGradient, gradient));
            smallGains = value - reached < tolerance ? smallGains + 1 : 0;
            value = reached;
            System.arraycopy(trial, 0, x, 0, x.length);
            System.arraycopy(trialGradient, 0, gradient, 0, x.length);
        }
        return value;
    }

    private static void remember(Deque<Secant> history, double[] step, double[] change) {
        double curvature = dot(step, change);
        if (curvature > 0) {
            history.addFirst(new Secant(step, change, curvature));
            if (history.size() > MEMORY) {
                history.removeLast();
            }
        } else {
            history.clear(); // Concave here, so the old curvature would keep the steps needlessly short.
        }
    }

    private static double[] blindAscent(double[] x, double[] gradient) {
        double[] ascent = new double[x.length];
        double size = dot(x, x);
        addScaled(ascent, BLIND_STEP * Math.sqrt((size > 0 ? size : 1) / dot(gradient, gradient)), gradient);
        return ascent;
    }

    /** The gradient times the estimate of the inverse Hessian, by the two-loop recursion. */
    private static double[] newtonAscent(Deque<Secant> newestFirst, double[] gradient) {
        double[] rest = gradient.clone();
        double[] shares = new double[newestFirst.size()];
        int n = 0;
        for (Secant secant : newestFirst) {
            shares[n] = dot(secant.step(), rest) / secant.curvature();
            addScaled(rest, -shares[n++], secant.change());
        }
        Secant newest = newestFirst.getFirst();
        double[] ascent = new double[gradient.length];
        addScaled(ascent, newest.curvature() / dot(newest.change(), newest.change()), rest);
        for (Secant secant : newestFirst.reversed()) {
            addScaled(ascent, shares[--n] - dot(secant.change(), ascent) / secant.curvature(), secant.step());
        }
        return ascent;
    }

    private static double[] difference(double[] a, double[] b) {
        double[] difference = a.clone();
        addScaled(difference, -1, b);
        return difference;
    }

    private static void addScaled(double[] sum, double factor, double[] term) {
        for (int n = 0; n < sum.length; n++) {
            sum[n] += factor * term[n];
        }
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int n = 0; n < a.length; n++) {
            sum += a[n] * b[n];
        }
        return sum;
    }
}
