/** The long code: LDPC codes and their decoder, the BCH code outside them, and the distribution matcher. */
@NullMarked
package org.nucast.fec.internal;

import org.jspecify.annotations.NullMarked;
