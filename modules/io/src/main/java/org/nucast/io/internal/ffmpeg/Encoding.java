package org.nucast.io.internal.ffmpeg;

import java.util.Locale;

/** The options with which ffmpeg's stream just fits a link of so many bits a second. */
public record Encoding(double linkRate) {
    /** Room for the difference between the clocks of a live source and of a radio, and for a backlog to drain. */
    private static final double LIVE_SHARE = 0.99;
    /** What packet and PES headers, tables and clock references leave of a multiplex. */
    private static final double PAYLOAD_SHARE = 0.9;
    /** Below this, tables, clock references and pictures must all be rarer, and there is no room for sound. */
    private static final double NARROW_BIT_RATE = 600e3;

    private static final int NARROW_OVERHEAD_KILOBITS = 35;
    private static final int OVERHEAD_KILOBITS = 100;

    /** The command for a source that runs beside nucast. */
    public String advice(String output) {
        return String.join(
                " ",
                "ffmpeg -re -i input.mp4" + (isNarrow() ? " -vf fps=8,scale=160:-2" : ""),
                video(true),
                audio(),
                multiplex(true),
                "'" + output + "'");
    }

    boolean isNarrow() {
        return linkRate < NARROW_BIT_RATE;
    }

    long videoKilobits() {
        return (long) (liveKilobits() * PAYLOAD_SHARE) - audioKilobits() - overheadKilobits();
    }

    int audioKilobits() {
        return isNarrow() ? 0 : linkRate < 2e6 ? 64 : 128;
    }

    /** Of tables and clock references. */
    int overheadKilobits() {
        return isNarrow() ? NARROW_OVERHEAD_KILOBITS : OVERHEAD_KILOBITS;
    }

    /** Fewer pixels look better than starved ones. H.264 takes only even sizes. */
    String scaling() {
        int width = isNarrow() ? 160 : linkRate < 1.5e6 ? 640 : linkRate < 5e6 ? 1280 : 1920;
        return (isNarrow() ? "fps=8," : "") + "scale='2*trunc(min(iw," + width + ")/2)':-2";
    }

    String video(boolean live) {
        return String.format(
                Locale.ROOT,
                "-c:v libx264 -preset veryfast%s -pix_fmt yuv420p -g %d -b:v %dk -maxrate %<dk -bufsize %dk",
                live ? " -tune zerolatency" : "",
                isNarrow() ? 16 : 25,
                videoKilobits(),
                videoKilobits() / 2);
    }

    String audio() {
        return isNarrow() ? "-an" : "-c:a aac -b:a " + audioKilobits() + "k";
    }

    /** A source with no clock of its own is padded to the link's very rate, so that it plays at the right speed. */
    String multiplex(boolean live) {
        return (isNarrow() ? "-pcr_period 100 -pat_period 0.3  -sdt_period 2 " : "") + "-f mpegts -muxrate "
                + (live ? liveKilobits() * 1000 : (long) linkRate);
    }

    private long liveKilobits() {
        return (long) (linkRate * LIVE_SHARE / 1000);
    }
}
