/** Designs non-uniform QAM for the greatest BICM capacity. */
@NullMarked
package org.nucast.shaping.nuqam;

import org.jspecify.annotations.NullMarked;
