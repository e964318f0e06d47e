package org.nucast.lab.internal.tuner;

import java.util.List;
import org.nucast.io.internal.psi.Service;
import org.nucast.modem.ReceiverStatus;
import org.nucast.modem.internal.search.Sighting;

/** A signal that a scan has received for a moment. */
public record Listing(Sighting sighting, ReceiverStatus status, List<Service> services) {}
