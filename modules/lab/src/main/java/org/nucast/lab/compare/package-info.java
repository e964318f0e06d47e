/** Aligns a received file with the one that was sent, and counts the errors. */
@NullMarked
package org.nucast.lab.compare;

import org.jspecify.annotations.NullMarked;
