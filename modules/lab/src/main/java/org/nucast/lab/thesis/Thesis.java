package org.nucast.lab.thesis;

import static org.nucast.fec.CodeRate.R1_2;
import static org.nucast.fec.CodeRate.R1_3;
import static org.nucast.fec.CodeRate.R2_3;
import static org.nucast.fec.CodeRate.R3_4;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.internal.WholeFile;
import org.nucast.lab.plot.Figure;
import org.nucast.lab.sweep.Laboratory;

/** The thesis's figures by their numbers, and its claims. */
public final class Thesis {
    private static final int COLUMNS = 2;

    @FunctionalInterface
    private interface Recipe {
        Sheet make(Experiments experiments) throws IOException;
    }

    private static final Map<String, Recipe> FIGURES = recipes();

    private final Experiments experiments;

    /** The effort's stop rule takes the place of the laboratory's. */
    public Thesis(Laboratory laboratory, Effort effort) {
        experiments = new Experiments(laboratory, effort);
    }

    private static Map<String, Recipe> recipes() {
        Map<String, Recipe> figures = new LinkedHashMap<>();
        figures.put("3.1", lab -> new CapacityFigures(lab).capacity());
        figures.put("3.2", lab -> new CapacityFigures(lab).shortfall());
        figures.put("3.3", lab -> new CapacityFigures(lab).nonUniform());
        figures.put("4.3", lab -> new CurveFigures(lab).thesisSets());
        figures.put("4.4", lab -> new CurveFigures(lab).catalogueSets(R1_3, "qam256", "nuq256-1d"));
        figures.put("4.9", lab -> new CurveFigures(lab).catalogueSets(R1_3, "qam64", "nuq64-1d", "nuq64-2d"));
        figures.put("4.10", lab -> new CurveFigures(lab).catalogueSets(R3_4, "qam64", "nuq64-1d", "nuq64-2d"));
        figures.put("4.12", lab -> new GainFigure(lab).sheet());
        figures.put("5.8", lab -> new DesignSnrFigures(lab).bitsAndBytes());
        figures.put("5.9", lab -> new DesignSnrFigures(lab).bothDimensions(64, R1_2, R2_3));
        figures.put("5.10", lab -> new DesignSnrFigures(lab).bothDimensions(256, R1_3, R1_2));
        return figures;
    }

    /** The numbers of the figures that can be drawn. */
    public static List<String> figures() {
        return List.copyOf(FIGURES.keySet());
    }

    /** Refuses a number that is not among {@link #figures}. */
    public static void requireFigure(String number) {
        recipe(number);
    }

    /** Measures what a figure needs, and writes its picture, as SVG or PNG, and its numbers. */
    public void draw(String number, Path picture, Path csv) throws IOException {
        Sheet sheet = recipe(number).make(experiments);
        Figure.grid(COLUMNS, sheet.panels).write(picture);
        WholeFile.write(csv, sheet.numbers.text());
    }

    public List<Claim> claims() throws IOException {
        return Claim.measureAll(experiments);
    }

    private static Recipe recipe(String number) {
        Recipe recipe = FIGURES.get(number);
        if (recipe == null) {
            throw new InvalidInputException("there is no figure '" + number + "'; choose from " + figures());
        }
        return recipe;
    }
}
