/** SigMF recordings, as a pair of files or an archive. */
@NullMarked
package org.nucast.io.internal.sigmf;

import org.jspecify.annotations.NullMarked;
