package org.nucast.lab.sim;

import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;

/** A 95 % confidence interval for an error rate. With no errors it runs from zero to the one-sided 95 % bound. */
public record Interval(double low, double high) {
    private static final double MISS = 0.05;

    /** Below this rate the beta function loses digits, and its Poisson limit is as good as exact. */
    private static final double RARE = 1e-6;

    /** Clopper and Pearson's interval for independent trials. The counts need not be whole. */
    static Interval ofIndependent(double errors, double trials) {
        if (errors == 0) {
            return new Interval(0, -Math.expm1(Math.log(MISS) / trials));
        }
        double high = errors >= trials ? 1 : betaQuantile(errors + 1, trials - errors, 1 - MISS / 2);
        return new Interval(betaQuantile(errors, trials - errors + 1, MISS / 2), high);
    }

    /**
     * Korn and Graubard's interval for errors that come in bursts: that of as many independent trials as would give the
     * variance seen from block to block.
     *
     * @param worstShare the share of a failed block that is wrong at worst, which is all there is to go by when no
     *     block has failed
     */
    static Interval ofBursts(ErrorCount count, double worstShare) {
        if (count.errors() == 0) {
            double share = Math.max(worstShare, (double) count.blocks() / count.trials());
            return new Interval(
                    0, share * ofIndependent(0, (double) count.blocks()).high());
        }
        double errors = count.errors();
        // One block says nothing about the spread between blocks, so it counts as a single burst.
        double variance = count.squaredErrors() - (count.blocks() > 1 ? errors * errors / count.blocks() : 0);
        double varianceIfIndependent = errors * (1 - count.rate());
        double designEffect = variance > varianceIfIndependent ? variance / varianceIfIndependent : 1;
        return ofIndependent(errors / designEffect, count.trials() / designEffect);
    }

    private static double betaQuantile(double alpha, double beta, double probability) {
        if (alpha < RARE * beta) {
            return new GammaDistribution(null, alpha, 1).inverseCumulativeProbability(probability) / (alpha + beta);
        }
        double accuracy = 1e-9 * alpha / (alpha + beta);
        return new BetaDistribution(null, alpha, beta, accuracy).inverseCumulativeProbability(probability);
    }
}
