package org.nucast.shaping.biased;

/**
 * One edge of a point's decision region, seen from that point, in units of the noise's deviation on one axis.
 *
 * @param normalI with {@code normalQ}, the unit vector out of the region
 * @param distance along the normal; negative if the point lies outside
 * @param from with {@code to}, the edge's ends, along the normal turned anticlockwise
 */
record Border(double normalI, double normalQ, double distance, double from, double to) {
    /** The distance as seen from the given offset to the region's point. */
    double distanceFrom(double i, double q) {
        return distance - normalI * i - normalQ * q;
    }

    /** The probability that noise carries a cell at the given offset across the edge: outwards, or negative inwards. */
    double crossing(double i, double q) {
        double along = normalI * q - normalQ * i;
        return Gaussian.shadow(distanceFrom(i, q), from - along, to - along);
    }

    double correlation(Border other) {
        return normalI * other.normalI + normalQ * other.normalQ;
    }
}
