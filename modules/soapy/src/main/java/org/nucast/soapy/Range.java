package org.nucast.soapy;

/** The values that a setting takes, both ends included. A step of 0 means any value between them. */
public record Range(double minimum, double maximum, double step) {
    public boolean contains(double value) {
        return value >= minimum && value <= maximum;
    }
}
