package org.nucast.shaping.biased;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A convex polygon that is cut down by one half plane after another. */
final class Polygon {
    /** A corner, with the half plane that bounds the edge to the next corner, if any does. */
    private record Corner(double i, double q, @Nullable HalfPlane edge) {}

    private record HalfPlane(double normalI, double normalQ, double distance) {
        double excess(Corner corner) {
            return normalI * corner.i + normalQ * corner.q - distance;
        }

        double along(Corner corner) {
            return normalI * corner.q - normalQ * corner.i;
        }
    }

    private List<Corner> corners;

    /** A square about the origin, whose own edges count for nothing. */
    Polygon(double reach) {
        corners = List.of(
                new Corner(reach, reach, null),
                new Corner(-reach, reach, null),
                new Corner(-reach, -reach, null),
                new Corner(reach, -reach, null));
    }

    /** Keeps the part where the scalar product with (i, q) is at most {@code limit}. */
    void cut(double i, double q, double limit) {
        for (int n = 0; n < corners.size(); n++) {
            if (i * corners.get(n).i + q * corners.get(n).q > limit) {
                double length = Math.sqrt(i * i + q * q);
                cut(new HalfPlane(i / length, q / length, limit / length));
                return;
            }
        }
    }

    private void cut(HalfPlane plane) {
        List<Corner> kept = new ArrayList<>(corners.size() + 1);
        for (int n = 0; n < corners.size(); n++) {
            Corner start = corners.get(n);
            Corner end = corners.get((n + 1) % corners.size());
            boolean inside = plane.excess(start) <= 0;
            if (inside) {
                kept.add(start);
            }
            if (inside != (plane.excess(end) <= 0)) {
                double share = plane.excess(start) / (plane.excess(start) - plane.excess(end));
                kept.add(new Corner(
                        start.i + share * (end.i - start.i),
                        start.q + share * (end.q - start.q),
                        inside ? plane : start.edge));
            }
        }
        corners = kept;
    }

    boolean isEmpty() {
        return corners.isEmpty();
    }

    List<Border> borders() {
        List<Border> borders = new ArrayList<>(corners.size());
        for (int n = 0; n < corners.size(); n++) {
            HalfPlane edge = corners.get(n).edge;
            if (edge != null) {
                double from = edge.along(corners.get(n));
                double to = edge.along(corners.get((n + 1) % corners.size()));
                if (to - from > 1e-11) {
                    borders.add(new Border(edge.normalI, edge.normalQ, edge.distance, from, to));
                }
            }
        }
        return borders;
    }
}
