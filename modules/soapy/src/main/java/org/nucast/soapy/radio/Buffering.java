package org.nucast.soapy.radio;

import java.util.List;
import java.util.Map;
import org.nucast.dsp.InvalidInputException;
import org.nucast.soapy.Direction;
import org.nucast.soapy.Soapy;
import org.nucast.soapy.SoapyException;

/**
 * How much a driver is asked to buffer: enough to ride out a pause of Java's, and little enough for live video. Left
 * alone, a B2xx holds 7 ms, and a LimeSDR's transmitter four million samples. Counts are in samples of one chain.
 *
 * @param queued the most that a transmitter's driver queues
 * @param transfers how many more transfers it may have in hand or on their way over USB
 * @param leadingSilence what the radio sends before the first sample, by which it stays behind
 */
record Buffering(Map<String, String> streamArguments, long queued, int transfers, long leadingSilence) {
    private static final double SECONDS = 0.1;

    /** No driver is known to hold more than a LimeSDR does, nor taken to hold more than a second beside that. */
    private static final long LONGEST_KNOWN_QUEUE = 1 << 22;

    private static final int B2XX_FRAME_SAMPLES = 2044;
    private static final int B2XX_FEWEST_FRAMES = 16;

    /** 2 MB each way. Linux gives all USB transfers together 16 MB. */
    private static final int B2XX_MOST_FRAMES = 256;

    private static final int LIME_SHORTEST_QUEUE = 4 * 1020;
    private static final int LIME_TRANSFERS = 16 + 1;

    private static final int HACKRF_BUFFER_SAMPLES = 1 << 17;
    private static final int HACKRF_FEWEST_BUFFERS = 3;
    private static final int HACKRF_USB_TRANSFERS = 4;

    /** The arguments to open the radio with. A B2xx takes its sizes then, before it can be asked what it is. */
    static String deviceArguments(Soapy soapy, RadioSettings settings) throws SoapyException {
        StringBuilder arguments = new StringBuilder(settings.arguments);
        if (isB2xx(soapy, settings)) {
            long frames = Math.round(SECONDS * settings.sampleRate * settings.chains / B2XX_FRAME_SAMPLES);
            for (String key : List.of("num_recv_frames", "num_send_frames")) {
                if (settings.argument(key).isEmpty()) {
                    arguments.append(arguments.isEmpty() ? "" : ",").append(key).append('=');
                    arguments.append(Math.clamp(frames, B2XX_FEWEST_FRAMES, B2XX_MOST_FRAMES));
                }
            }
        }
        return arguments.toString();
    }

    private static boolean isB2xx(Soapy soapy, RadioSettings settings) throws SoapyException {
        if (Model.of(settings.arguments) == Model.USRP_B2XX) {
            return true;
        }
        boolean mayBe = settings.argument("driver").orElse("uhd").equals("uhd");
        return mayBe
                && soapy.enumerate(settings.arguments).stream()
                        .limit(1)
                        .anyMatch(radio -> "b200".equals(radio.get("type")));
    }

    static Buffering of(Driver driver, Direction direction, RadioSettings settings, double rate) {
        long wanted = Math.round(SECONDS * rate);
        if (direction == Direction.TX && driver == Driver.LIMESUITE) {
            long length = settings.argument("txBufferLength").map(Buffering::length).orElse(wanted);
            length = Math.max(length, LIME_SHORTEST_QUEUE);
            return new Buffering(Map.of("bufferLength", Long.toString(length)), length, LIME_TRANSFERS, 0);
        }
        if (direction == Direction.TX && driver == Driver.HACKRF) {
            long buffers = Math.max(Math.ceilDiv(wanted, HACKRF_BUFFER_SAMPLES), HACKRF_FEWEST_BUFFERS);
            return new Buffering(
                    Map.of("buffers", Long.toString(buffers)),
                    buffers * HACKRF_BUFFER_SAMPLES,
                    1,
                    (long) HACKRF_USB_TRANSFERS * HACKRF_BUFFER_SAMPLES);
        }
        return new Buffering(Map.of(), Math.max(LONGEST_KNOWN_QUEUE, Math.round(rate)), LIME_TRANSFERS, 0);
    }

    private static long length(String text) {
        if (!text.matches("[1-9]\\d{0,8}")) {
            throw new InvalidInputException("txBufferLength is a number of samples, not '" + text + "'");
        }
        return Long.parseLong(text);
    }

    /** An upper bound on what a transmitter's driver holds. */
    long capacity(int transferSize) {
        return queued + (long) transfers * transferSize;
    }
}
