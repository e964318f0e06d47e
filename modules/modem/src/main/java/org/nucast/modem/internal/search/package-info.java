/** Finding the signals in a band that is wider than they are: where each lies, and how wide it is. */
@NullMarked
package org.nucast.modem.internal.search;

import org.jspecify.annotations.NullMarked;
