/** Distances between clients and sites, with the kernels and the index that scan them. */
@NullMarked
package io.dualis.core.metric;

import org.jspecify.annotations.NullMarked;
