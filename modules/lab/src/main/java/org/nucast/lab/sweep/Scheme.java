package org.nucast.lab.sweep;

import java.io.Serializable;
import java.util.Optional;
import org.nucast.constellation.BitBias;
import org.nucast.constellation.Constellation;
import org.nucast.constellation.Detection;
import org.nucast.constellation.huffman.Correction;
import org.nucast.constellation.huffman.Guessing;
import org.nucast.constellation.huffman.ShapingTree;
import org.nucast.dsp.InvalidInputException;
import org.nucast.lab.sim.AirPath;
import org.nucast.lab.sim.CodedSimulation;
import org.nucast.lab.sim.FileModemSimulation;
import org.nucast.lab.sim.MessagePlan;
import org.nucast.lab.sim.ModemSimulation;
import org.nucast.lab.sim.QamBaseline;
import org.nucast.lab.sim.ShapedSimulation;
import org.nucast.lab.sim.Simulation;
import org.nucast.lab.sim.TandemSimulation;
import org.nucast.lab.sim.UncodedSimulation;
import org.nucast.modem.DecoderSettings;
import org.nucast.modem.Link;
import org.nucast.modem.Mimo;
import org.nucast.modem.Mode;

/**
 * The recipe for a {@link Simulation}. It is a record of plain data, since it travels to other machines. Saved results know a scheme from outside this library by its {@code toString()}.
 */
public interface Scheme extends Serializable {
    Simulation newSimulation();

    /** Whether the receiver is told the channel, rather than finding it from samples. */
    default boolean knowsChannel() {
        return true;
    }

    /** The constellation, if a binary code runs over it, so that the BICM limit applies. */
    default Optional<PointTable> codedPoints() {
        return Optional.empty();
    }

    /** The information in a source bit: less than one if the source is biased. */
    default double sourceEntropy() {
        return 1;
    }

    /** What the link does with a second transmitting antenna. */
    default Mimo mimo() {
        return switch (this) {
            case Coded coded -> coded.link().mimo();
            case WholeModem whole -> whole.link().mimo();
            default -> Mimo.NONE;
        };
    }

    /** The same link through the whole modem. */
    default Scheme over(AirPath air) {
        return switch (this) {
            case Coded coded -> new WholeModem(coded.link(), air);
            case Uncoded uncoded when uncoded.rule() == Detection.MAP -> new UncodedModem(uncoded, air);
            case Shaped shaped -> new ShapedModem(shaped, air);
            default ->
                throw new InvalidInputException("the baselines and ML detection run only on cells, without --full");
        };
    }

    /** A link of a packet mode on cells. */
    static Scheme coded(Link link, DecoderSettings decoder) {
        return new Coded(CodedLink.of(link, decoder));
    }

    static Scheme uncoded(Constellation set, Detection rule) {
        return new Uncoded(PointTable.of(set), rule);
    }

    private static double information(double probability) {
        return probability > 0 ? -probability * Math.log(probability) / Math.log(2) : 0;
    }

    /** See {@link CodedSimulation}. */
    record Coded(CodedLink link) implements Scheme {
        @Override
        public Simulation newSimulation() {
            return new CodedSimulation(link.builder().build(), link.decoder());
        }

        @Override
        public Optional<PointTable> codedPoints() {
            return link.uniformPoints();
        }
    }

    /** See {@link ModemSimulation}. */
    record WholeModem(CodedLink link, AirPath air) implements Scheme {
        @Override
        public Simulation newSimulation() {
            return new ModemSimulation(link.builder(), link.decoder(), air);
        }

        @Override
        public boolean knowsChannel() {
            return false;
        }

        @Override
        public Optional<PointTable> codedPoints() {
            return link.uniformPoints();
        }
    }

    /** See {@link UncodedSimulation}. */
    record Uncoded(PointTable points, Detection rule) implements Scheme {
        @Override
        public Simulation newSimulation() {
            return new UncodedSimulation(points.toConstellation(), rule);
        }

        @Override
        public double sourceEntropy() {
            double perCell = points.rows().stream()
                    .mapToDouble(row -> information(row.probability()))
                    .sum();
            return perCell / points.rows().getFirst().label().length();
        }
    }

    /** See {@link TandemSimulation}. */
    record Tandem(double p0, int blockBits) implements Scheme {
        @Override
        public Simulation newSimulation() {
            return new TandemSimulation(p0, blockBits);
        }

        @Override
        public double sourceEntropy() {
            return information(p0) + information(1 - p0);
        }
    }

    /** A {@link MessagePlan} as plain data. */
    record Messages(PointTable points, int fixedBits, double margin) implements Serializable {
        MessagePlan plan() {
            return new MessagePlan(new ShapingTree(points.toConstellation()), fixedBits, margin);
        }
    }

    /** See {@link ShapedSimulation}. */
    record Shaped(Messages messages, Correction correction, int queries) implements Scheme {
        @Override
        public Simulation newSimulation() {
            return new ShapedSimulation(messages.plan(), new Guessing(correction, queries));
        }
    }

    /** An uncoded link in a {@link FileModemSimulation}. */
    record UncodedModem(Uncoded onCells, AirPath air) implements Scheme {
        @Override
        public Simulation newSimulation() {
            Constellation set = onCells.points().toConstellation();
            Link.Builder link =
                    Link.builder().mode(Mode.UNCODED).constellation(set).p0(BitBias.of(set));
            return new FileModemSimulation(onCells.newSimulation(), snrDb -> link, Guessing.DEFAULT, air);
        }

        @Override
        public boolean knowsChannel() {
            return false;
        }

        @Override
        public double sourceEntropy() {
            return onCells.sourceEntropy();
        }
    }

    /** A shaped link in a {@link FileModemSimulation}. */
    record ShapedModem(Shaped onCells, AirPath air) implements Scheme {
        @Override
        public Simulation newSimulation() {
            MessagePlan plan = onCells.messages().plan();
            Link.Builder link =
                    Link.builder().mode(Mode.SHAPED).constellation(plan.tree().constellation());
            return new FileModemSimulation(
                    onCells.newSimulation(),
                    snrDb -> link.messageBits(plan.bitsAtSnr(snrDb)),
                    new Guessing(onCells.correction(), onCells.queries()),
                    air);
        }

        @Override
        public boolean knowsChannel() {
            return false;
        }
    }

    /** See {@link QamBaseline}. */
    record ShapedBaseline(Messages messages, QamBaseline baseline) implements Scheme {
        @Override
        public Simulation newSimulation() {
            return baseline.against(messages.plan());
        }
    }
}
