package org.nucast.cli.internal.link;

import org.jspecify.annotations.Nullable;
import org.nucast.dsp.channel.Channel;
import org.nucast.lab.run.Sender;
import org.nucast.modem.Link;
import org.nucast.monitor.Controls;

/** Lets the monitor's page set a loopback's noise and, where nothing else chooses it, its link. */
final class LoopbackControls implements Controls {
    private final Channel channel;
    private volatile @Nullable Link chosen;

    /** @param first the link to start from; null keeps the choice from the page */
    LoopbackControls(Channel channel, @Nullable Link first) {
        this.channel = channel;
        chosen = first;
    }

    /** The page's choice if it has one, else the other's. */
    Sender.Steering over(Sender.Steering other) {
        return frame -> {
            Link link = chosen;
            return link != null ? link : other.linkFor(frame);
        };
    }

    @Override
    public double cn() {
        return channel.cn();
    }

    @Override
    public void setCn(double decibels) {
        channel.setCn(decibels);
    }

    @Override
    public @Nullable Link link() {
        return chosen;
    }

    @Override
    public void setLink(Link link) {
        chosen = link;
    }
}
