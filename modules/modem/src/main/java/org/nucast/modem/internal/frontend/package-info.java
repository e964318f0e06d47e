/** The stages from samples to equalised cells, joined up. */
@NullMarked
package org.nucast.modem.internal.frontend;

import org.jspecify.annotations.NullMarked;
