/** Runs the work units of a sweep on Apache Spark. */
@NullMarked
package org.nucast.cluster;

import org.jspecify.annotations.NullMarked;
