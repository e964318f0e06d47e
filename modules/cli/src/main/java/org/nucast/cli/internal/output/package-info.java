/** What a run shows and how it ends: text, JSON, progress and exit status. */
@NullMarked
package org.nucast.cli.internal.output;

import org.jspecify.annotations.NullMarked;
