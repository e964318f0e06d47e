package jdk.incubator.vector;

import static jdk.internal.vm.vector.VectorSupport.VECTOR_OP_ADD;
import static jdk.internal.vm.vector.VectorSupport.VECTOR_OP_AND;
import static jdk.internal.vm.vector.VectorSupport.VECTOR_OP_DIV;
import static jdk.internal.vm.vector.VectorSupport.VECTOR_OP_LROTATE;
import static jdk.internal.vm.vector.VectorSupport.VECTOR_OP_LSHIFT;
import static jdk.internal.vm.vector.VectorSupport.VECTOR_OP_MAX;
import static jdk.internal.vm.vector.VectorSupport.VECTOR_OP_MIN;
import static jdk.internal.vm.vector.VectorSupport.VECTOR_OP_MUL;
import static jdk.internal.vm.vector.VectorSupport.VECTOR_OP_OR;
import static jdk.internal.vm.vector.VectorSupport.VECTOR_OP_RSHIFT;
import static jdk.internal.vm.vector.VectorSupport.VECTOR_OP_SADD;
import static jdk.internal.vm.vector.VectorSupport.VECTOR_OP_SUADD;
import static jdk.internal.vm.vector.VectorSupport.VECTOR_OP_SUB;
import static jdk.internal.vm.vector.VectorSupport.VECTOR_OP_SUSUB;
import static jdk.internal.vm.vector.VectorSupport.VECTOR_OP_UMIN;
import static jdk.internal.vm.vector.VectorSupport.VECTOR_OP_URSHIFT;
import static jdk.internal.vm.vector.VectorSupport.VECTOR_OP_XOR;

/** The operations on lanes, each with HotSpot's number for it. */
public final class VectorOperators {
    public static final Associative ADD = new Associative(VECTOR_OP_ADD);
    public static final Binary SUB = new Binary(VECTOR_OP_SUB);
    public static final Associative MUL = new Associative(VECTOR_OP_MUL);
    public static final Binary DIV = new Binary(VECTOR_OP_DIV);
    public static final Associative MIN = new Associative(VECTOR_OP_MIN);
    public static final Associative MAX = new Associative(VECTOR_OP_MAX);
    public static final Associative AND = new Associative(VECTOR_OP_AND);
    public static final Associative OR = new Associative(VECTOR_OP_OR);
    public static final Associative XOR = new Associative(VECTOR_OP_XOR);
    public static final Binary LSHL = new Binary(VECTOR_OP_LSHIFT);
    public static final Binary ASHR = new Binary(VECTOR_OP_RSHIFT);
    public static final Binary LSHR = new Binary(VECTOR_OP_URSHIFT);
    public static final Binary ROL = new Binary(VECTOR_OP_LROTATE);
    public static final Binary SADD = new Binary(VECTOR_OP_SADD);
    public static final Binary SUADD = new Binary(VECTOR_OP_SUADD);
    public static final Binary SUSUB = new Binary(VECTOR_OP_SUSUB);
    public static final Associative UMIN = new Associative(VECTOR_OP_UMIN);
    public static final Conversion I2F = new Conversion();
    public static final Conversion I2S = new Conversion();
    public static final Conversion S2B = new Conversion();

    private VectorOperators() {}

    public static class Binary {
        final int code;
        final boolean isShift;
        final Emulation.Operation emulation;

        Binary(int code) {
            this.code = code;
            isShift = code == VECTOR_OP_LSHIFT
                    || code == VECTOR_OP_RSHIFT
                    || code == VECTOR_OP_URSHIFT
                    || code == VECTOR_OP_LROTATE;
            emulation = new Emulation.Operation(code);
        }
    }

    public static final class Associative extends Binary {
        Associative(int code) {
            super(code);
        }
    }

    public static final class Conversion {
        private Conversion() {}
    }
}
