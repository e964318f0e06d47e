/** Constellations as data, mappers, demappers and the catalogue. */
@NullMarked
package org.nucast.constellation;

import org.jspecify.annotations.NullMarked;
