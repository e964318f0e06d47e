/** Two receiving antennas or radios: finds the frames that belong together, and joins them. */
@NullMarked
package org.nucast.modem.internal.combining;

import org.jspecify.annotations.NullMarked;
