/** The long code (LDPC, the BCH code outside it, the distribution matcher), and the other decoders' lanes of soft bits. */
@NullMarked
package org.nucast.fec.internal;

import org.jspecify.annotations.NullMarked;
