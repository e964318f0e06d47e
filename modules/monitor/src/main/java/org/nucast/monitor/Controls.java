package org.nucast.monitor;

import org.jspecify.annotations.Nullable;
import org.nucast.modem.Link;

/** What the page may change in a simulated link. Called from the server's threads. */
public interface Controls {
    /** C/N in dB; infinite where there is no noise. */
    double cn();

    void setCn(double decibels);

    /** The link being sent, or null if the page may not choose it. */
    @Nullable
    Link link();

    /** Called only where {@link #link} is not null. */
    void setLink(Link link);
}
