/** The TPS and its fields, and the numbers by which things are known on the air. */
@NullMarked
package org.nucast.modem.internal.signalling;

import org.jspecify.annotations.NullMarked;
