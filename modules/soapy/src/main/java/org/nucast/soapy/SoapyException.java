package org.nucast.soapy;

import java.io.IOException;

/** The library is missing, or a driver refused or failed. The message carries the driver's own words. */
public final class SoapyException extends IOException {
    private static final long serialVersionUID = 1;

    SoapyException(String message) {
        super(message);
    }
}
