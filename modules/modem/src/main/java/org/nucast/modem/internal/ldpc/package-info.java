/** Ldpc mode: the long code on any constellation, or on shaped QAM at any bit rate. */
@NullMarked
package org.nucast.modem.internal.ldpc;

import org.jspecify.annotations.NullMarked;
