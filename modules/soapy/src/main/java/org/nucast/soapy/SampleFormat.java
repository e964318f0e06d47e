package org.nucast.soapy;

/** How samples pass between the driver and the binding. Callers see floats with full scale at 1 either way. */
public enum SampleFormat {
    CF32,
    CS16
}
