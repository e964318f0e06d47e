package org.nucast.soapy.radio;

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

    private static final int B2XX_MOST_SEND_FRAMES = 256;

    /** These add no delay. With the others they take up to 6 MB, of the 16 that Linux gives all USB transfers. */
    private static final int B2XX_RECEIVE_FRAMES = 512;

    private static final int LIME_SHORTEST_QUEUE = 4 * 1020;
    private static final int LIME_TRANSFERS = 16 + 1;

    private static final int HACKRF_BUFFER_SAMPLES = 1 << 17;
    private static final int HACKRF_FEWEST_BUFFERS = 3;
    private static final int HACKRF_USB_TRANSFERS = 4;

    /** The arguments to open the radio with. A B2xx takes its sizes then, before it can be asked what it is. */
    static String deviceArguments(Soapy soapy, RadioSettings settings) throws SoapyException {
        if (!isB2xx(soapy, settings)) {
            return settings.arguments;
        }
        long frames = Math.round(SECONDS * settings.sampleRate * settings.chains / B2XX_FRAME_SAMPLES);
        String arguments = settings.arguments
                + unlessGiven(settings, "num_recv_frames", B2XX_RECEIVE_FRAMES)
                + unlessGiven(
                        settings, "num_send_frames", Math.clamp(frames, B2XX_FEWEST_FRAMES, B2XX_MOST_SEND_FRAMES));
        return arguments.replaceFirst("^,", "");
    }

    private static String unlessGiven(RadioSettings settings, String key, int value) {
        return settings.argument(key).isPresent() ? "" : "," + key + "=" + value;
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
            long length =
                    settings.argument("txBufferLength").map(Buffering::length).orElse(wanted);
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
