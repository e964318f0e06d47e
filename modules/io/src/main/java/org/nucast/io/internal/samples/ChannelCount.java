package org.nucast.io.internal.samples;

import org.nucast.dsp.InvalidInputException;

/** How many channels an endpoint interleaves. Their samples of one time make an instant. */
public final class ChannelCount {
    /** Asks for as many as a recording says it has, and for one where nothing says. */
    public static final int AS_RECORDED = 0;

    public static final int MAX = 2;

    private ChannelCount() {}

    /** The number to take where the endpoint does not state one. */
    public static int assumed(int wanted) {
        if (wanted < AS_RECORDED || wanted > MAX) {
            throw new InvalidInputException("an endpoint has one channel or two, not " + wanted);
        }
        return Math.max(wanted, 1);
    }

    /** Refuses an endpoint whose number of channels is not the one wanted. */
    public static void require(String name, int actual, int wanted) {
        if (wanted != AS_RECORDED && actual != wanted) {
            throw new InvalidInputException(
                    name + " carries " + inWords(actual) + " of samples, and this run needs " + inWords(wanted));
        }
    }

    private static String inWords(int channels) {
        return channels == 1 ? "one channel" : channels + " channels";
    }
}
