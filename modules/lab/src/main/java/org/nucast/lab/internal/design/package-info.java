/** Designs as users keep them on disk. */
@NullMarked
package org.nucast.lab.internal.design;

import org.jspecify.annotations.NullMarked;
