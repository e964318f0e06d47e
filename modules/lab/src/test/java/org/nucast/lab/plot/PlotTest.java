package org.nucast.lab.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nucast.dsp.InvalidInputException;
import org.w3c.dom.Document;

class PlotTest {
    private static final double[] CORNER_X = {-1, 1, -1, 1};
    private static final double[] CORNER_Y = {-1, -1, 1, 1};

    @TempDir
    Path folder;

    @Test
    void svgKeepsNamesAsTextAndLabelsDecades() throws Exception {
        String name = "<script>&\"é.csv";
        double[] snr = {10, 11, 12, 13};
        Plot plot = new Plot("bell\u0007", Axis.linear("Es/N0 (dB)"), Axis.log("BER"))
                .add(Series.curve(name, snr, new double[] {3e-2, 2e-3, 2e-5, 0})
                        .intervals(new double[] {2e-2, 1e-3, 0, 0}, new double[] {4e-2, 3e-3, 6e-5, 0}))
                .add(Series.line("theory", snr, new double[] {2e-2, 1e-3, 1e-5, Double.NaN})
                        .dashed())
                .add(Series.upperBounds("", new double[] {13}, new double[] {3e-6})
                        .colour(0))
                .horizontalLine(2e-4, "QEF")
                .verticalLine(10.2, "Shannon");

        Document svg = svg(Figure.grid(2, List.of(plot, quadrants())));

        assertThat(svg.getDocumentElement().getTextContent()).contains(name, "QEF", "Shannon", "10⁻⁶", "10⁻¹", "01");
        assertThat(svg.getElementsByTagName("script").getLength()).isZero();
        assertThat(svg.getElementsByTagName("image").getLength()).isOne();
    }

    @Test
    void equalAxesDrawASquareAsASquare() throws Exception {
        Path file = folder.resolve("square.png");
        quadrants().size(700, 400).write(file);

        Rectangle dots = extentOf(Theme.colour(0).getRGB(), ImageIO.read(file.toFile()));

        assertThat(dots.width).isGreaterThan(300).isCloseTo(dots.height, within(3));
    }

    @Test
    void aLogAxisSpacesDecadesEvenly() throws Exception {
        Path file = folder.resolve("decades.png");
        Plot plot = new Plot("", Axis.linear("x"), Axis.log("y").range(1e-12, 100));
        for (double y : new double[] {1e-11, 1e-5, 10}) {
            plot.add(Series.scatter("", new double[] {0}, new double[] {y}));
        }
        plot.write(file);

        BufferedImage image = ImageIO.read(file.toFile());
        double[] rows = new double[3];
        for (int n = 0; n < 3; n++) {
            rows[n] = extentOf(Theme.colour(n).getRGB(), image).getCenterY();
        }
        assertThat(rows[0] - rows[1]).isGreaterThan(100).isCloseTo(rows[1] - rows[2], within(2.0));
    }

    @Test
    void aPlotWithNothingToShowStillHasItsAxes() throws Exception {
        Plot plot = new Plot("", Axis.names("rate", List.of("1/2", "2/3")), Axis.log("BER"))
                .add(Series.curve("clean", new double[] {0}, new double[] {0}));

        assertThat(svg(Figure.grid(1, List.of(plot))).getDocumentElement().getTextContent())
                .contains("2/3", "BER");
    }

    @Test
    void refusesOtherFormatsAndMissingFolders() {
        assertThatThrownBy(() -> Plot.requireFormat(folder.resolve("ber.pdf")))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(".svg or .png");
        assertThatThrownBy(() -> Plot.requireFormat(folder.resolve("missing/ber.svg")))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("folder");
    }

    private static Plot quadrants() {
        return new Plot("QPSK", Axis.linear("I"), Axis.linear("Q"))
                .add(Series.scatter("", CORNER_X, CORNER_Y).labels(List.of("11", "01", "10", "00")))
                .regions((x, y) -> (x < 0 ? 2 : 0) + (y < 0 ? 1 : 0))
                .equalAxes();
    }

    private Document svg(Figure figure) throws Exception {
        Path file = folder.resolve("figure.svg");
        figure.write(file);
        return DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().parse(file.toFile());
    }

    private static Rectangle extentOf(int rgb, BufferedImage image) {
        Rectangle extent = new Rectangle(-1, -1);
        for (int y = 0; y < image.getHeight(); y++) {
            for (int x = 0; x < image.getWidth(); x++) {
                if (image.getRGB(x, y) == rgb) {
                    extent.add(x, y);
                }
            }
        }
        return extent;
    }
}
