package org.nucast.lab.plot;

import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.awt.image.RenderedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Locale;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.batik.svggen.ImageHandlerBase64Encoder;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.nucast.dsp.InvalidInputException;
import org.w3c.dom.Element;

/** The kinds of file that a figure can become. */
enum ImageFormat {
    PNG {
        private static final double PIXELS_PER_POINT = 1.5;

        @Override
        byte[] render(Figure figure) throws IOException {
            BufferedImage image = new BufferedImage(
                    (int) (figure.width() * PIXELS_PER_POINT),
                    (int) (figure.height() * PIXELS_PER_POINT),
                    BufferedImage.TYPE_INT_RGB);
            Graphics2D graphics = image.createGraphics();
            graphics.scale(PIXELS_PER_POINT, PIXELS_PER_POINT);
            graphics.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
            graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
            figure.draw(graphics);
            graphics.dispose();
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            ImageIO.write(image, "png", bytes);
            return bytes.toByteArray();
        }
    },

    SVG {
        @Override
        byte[] render(Figure figure) throws IOException {
            try {
                SVGGeneratorContext context =
                        SVGGeneratorContext.createDefault(DocumentBuilderFactory.newDefaultInstance()
                                .newDocumentBuilder()
                                .newDocument());
                context.setComment(null);
                context.setPrecision(3);
                context.setImageHandler(new InlinePng());
                SVGGraphics2D graphics = new SVGGraphics2D(context, false);
                graphics.setSVGCanvasSize(new Dimension(figure.width(), figure.height()));
                figure.draw(graphics);
                Element root = graphics.getRoot();
                root.setAttribute("viewBox", "0 0 " + figure.width() + " " + figure.height());
                ByteArrayOutputStream bytes = new ByteArrayOutputStream();
                TransformerFactory.newDefaultInstance()
                        .newTransformer()
                        .transform(new DOMSource(root), new StreamResult(bytes));
                return bytes.toByteArray();
            } catch (ParserConfigurationException | TransformerException e) {
                throw new IOException("cannot write SVG: " + e.getMessage(), e);
            }
        }
    };

    static ImageFormat of(Path file) {
        String name = file.toString().toUpperCase(Locale.ROOT);
        for (ImageFormat format : values()) {
            if (name.endsWith("." + format.name())) {
                return format;
            }
        }
        throw new InvalidInputException("cannot plot to " + file + "; end its name in .svg or .png");
    }

    abstract byte[] render(Figure figure) throws IOException;

    /** Encodes rasters with the JDK, which spares us Batik's codecs and all that they depend on. */
    private static final class InlinePng extends ImageHandlerBase64Encoder {
        @Override
        public void encodeImage(RenderedImage image, OutputStream out) {
            try {
                ImageIO.write(image, "png", out);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
