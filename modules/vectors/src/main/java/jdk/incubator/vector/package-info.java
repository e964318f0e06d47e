/**
 * A lean stand-in for the part of the Vector API that nucast's kernels use, at this machine's preferred width alone.
 *
 * <p>The JDK's classes serve every width, so the compiler must inline about twenty methods to find one instruction, and
 * needs a profile to see through them. Here it inlines two, and every type is exact. Both end in the same intrinsics of
 * HotSpot. Kernels are compiled against the JDK's API and never know; only the launcher puts these classes in its place.
 *
 * <p>The package has the API's name so that kernels link to it, and HotSpot takes its final fields for constants.
 */
@NullMarked
package jdk.incubator.vector;

import org.jspecify.annotations.NullMarked;
