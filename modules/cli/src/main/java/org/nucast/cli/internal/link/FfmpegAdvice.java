package org.nucast.cli.internal.link;

import org.nucast.cli.internal.output.Units;

/** The ffmpeg command whose stream just fits a link. */
final class FfmpegAdvice {
    /** Room for the difference between the clocks of ffmpeg and of a radio, and for a backlog to drain. */
    private static final double MUX_SHARE = 0.99;

    /** What packet and PES headers, tables and clock references leave of a multiplex. */
    private static final double PAYLOAD_SHARE = 0.9;

    /** Below this, tables, clock references and pictures must all be rarer, and there is no room for sound. */
    private static final double NARROW_BIT_RATE = 600e3;

    private static final int NARROW_OVERHEAD_KILOBITS = 35;
    private static final int OVERHEAD_KILOBITS = 100;

    private FfmpegAdvice() {}

    static String command(double linkRate, String output) {
        long muxRate = (long) (linkRate * MUX_SHARE / 1000);
        boolean narrow = linkRate < NARROW_BIT_RATE;
        int audio = narrow ? 0 : linkRate < 2e6 ? 64 : 128;
        long video = (long) (muxRate * PAYLOAD_SHARE) - audio - (narrow ? NARROW_OVERHEAD_KILOBITS : OVERHEAD_KILOBITS);
        return String.join(
                " ",
                "ffmpeg -re -i input.mp4" + (narrow ? " -vf fps=8,scale=160:-2" : ""),
                "-c:v libx264 -preset veryfast -tune zerolatency -pix_fmt yuv420p -g " + (narrow ? 16 : 25),
                Units.format("-b:v %dk -maxrate %<dk -bufsize %dk", video, video / 2),
                narrow ? "-an -pcr_period 100 -pat_period 1 -sdt_period 2" : "-c:a aac -b:a " + audio + "k",
                "-f mpegts -muxrate " + muxRate * 1000,
                "'" + output + "'");
    }
}
