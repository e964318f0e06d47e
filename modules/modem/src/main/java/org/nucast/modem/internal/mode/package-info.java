/** What every mode must say about itself, and the list of them. */
@NullMarked
package org.nucast.modem.internal.mode;

import org.jspecify.annotations.NullMarked;
