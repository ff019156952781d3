/** The instances and solutions of location problems. */
@NullMarked
package io.dualis.core.location.model;

import org.jspecify.annotations.NullMarked;
