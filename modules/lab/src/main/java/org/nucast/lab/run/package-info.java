/** Running a link: payload into a transmitter, and a whole loopback with its errors counted. */
@NullMarked
package org.nucast.lab.run;

import org.jspecify.annotations.NullMarked;
