package org.nucast.io.ts;

/** Hears of a source that the link cannot keep up with, perhaps many times. */
@FunctionalInterface
public interface FeedListener {
    /** Both rates are in bits a second. */
    void tooFast(double sourceRate, double linkRate);
}
