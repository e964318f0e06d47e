/** From received cells and their channel to the cells that were sent, each with a weight. */
@NullMarked
package org.nucast.modem.internal.detection;

import org.jspecify.annotations.NullMarked;
