/** Which arguments name files, and the check that no run harms one. */
@NullMarked
package org.nucast.cli.internal.files;

import org.jspecify.annotations.NullMarked;
