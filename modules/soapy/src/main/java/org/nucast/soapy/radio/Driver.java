package org.nucast.soapy.radio;

import java.util.Locale;

/** How particular drivers stream, and what they leave unsaid, from their sources. */
enum Driver {
    UHD,
    LIMESUITE,
    LIMESUITE_NG,
    HACKRF,
    RTL_SDR,
    OTHER;

    /** @param names as for {@link Model#of} */
    static Driver of(String... names) {
        String text = String.join(" ", names).toLowerCase(Locale.ROOT);
        return switch (Model.of(names)) {
            case USRP_B2XX -> UHD;
            case LIME, LIME_MINI -> text.contains("limesuiteng") ? LIMESUITE_NG : LIMESUITE;
            case HACKRF -> HACKRF;
            case OTHER -> text.contains("uhd") ? UHD : text.contains("rtlsdr") ? RTL_SDR : OTHER;
        };
    }

    /** In some way or other. A Pluto does not, and an unknown driver must show that it can. */
    boolean reportsOverflows() {
        return this != OTHER;
    }

    /** LimeSuite reports only those of 100 ms and more, and LimeSuiteNG only late packets that bear a time. */
    boolean reportsEveryUnderflow() {
        return this == UHD || this == HACKRF;
    }

    boolean confirmsBursts() {
        return this == UHD;
    }

    /** Whether chains are in step only if they are told when to start. LimeSuite aligns them by itself. */
    boolean startsByTheClock() {
        return this == UHD;
    }
}
