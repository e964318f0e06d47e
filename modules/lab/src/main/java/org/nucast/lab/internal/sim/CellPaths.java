package org.nucast.lab.internal.sim;

import java.util.List;
import org.nucast.dsp.GaussianNoise;
import org.nucast.dsp.channel.Antennas;
import org.nucast.dsp.channel.Antennas.Gain;
import org.nucast.dsp.internal.Planar;

/** The paths between antennas as each of a run of carriers meets them. Every carrier fades independently. */
final class CellPaths {
    private final Antennas antennas;
    private final boolean fades;
    private final List<Gain> gains;
    private final float direct;
    private final double scattered;
    private final Planar[] processes;
    private final Planar[] paths;

    /** @param riceFactor the power of the direct part over that of the scattered one; infinite for no fading */
    CellPaths(Antennas antennas, double riceFactor, int carriers) {
        this.antennas = antennas;
        fades = Double.isFinite(riceFactor);
        gains = antennas.gains(fades);
        direct = fades ? (float) Math.sqrt(riceFactor / (riceFactor + 1)) : 1;
        scattered = Math.sqrt(0.5 / (riceFactor + 1));
        processes = Planar.rows(antennas.pathCount(), carriers);
        paths = Planar.rows(antennas.pathCount(), carriers);
        combine();
    }

    /** Valid until the next {@link #draw}. */
    Planar between(int receiving, int transmitting) {
        return paths[receiving * antennas.transmitting() + transmitting];
    }

    void draw(GaussianNoise gaussian) {
        if (fades) {
            for (Planar process : processes) {
                gaussian.fill(process.re(), 0, process.length(), scattered);
                gaussian.fill(process.im(), 0, process.length(), scattered);
            }
            combine();
        }
    }

    private void combine() {
        for (int path = 0; path < paths.length; path++) {
            paths[path].fillWithTone(0, direct);
            for (int process = 0; process <= path; process++) {
                paths[path].addScaled(processes[process], (float) antennas.fadingWeight(path, process));
            }
            paths[path].multiply(
                    (float) gains.get(path).re(), (float) gains.get(path).im());
        }
    }
}
