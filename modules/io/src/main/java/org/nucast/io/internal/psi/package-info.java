/** What a transport stream says of itself: its packets' fields, its services, and the errors of ETSI TR 101 290. */
@NullMarked
package org.nucast.io.internal.psi;

import org.jspecify.annotations.NullMarked;
