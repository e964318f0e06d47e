/** What runs of the modem share: their pacing, the check of their packets, and their results as JSON. */
@NullMarked
package org.nucast.lab.internal.run;

import org.jspecify.annotations.NullMarked;
