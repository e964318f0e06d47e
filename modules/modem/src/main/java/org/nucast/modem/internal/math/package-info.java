/** Small numerical tools that several stages share. */
@NullMarked
package org.nucast.modem.internal.math;

import org.jspecify.annotations.NullMarked;
