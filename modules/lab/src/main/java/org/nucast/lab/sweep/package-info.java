/** Error rates against SNR: work units, stopping rules, thresholds and saved results. */
@NullMarked
package org.nucast.lab.sweep;

import org.jspecify.annotations.NullMarked;
