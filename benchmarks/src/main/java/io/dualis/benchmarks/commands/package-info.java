/** Measures the commands as users run them, through the launcher. */
@NullMarked
package io.dualis.benchmarks.commands;

import org.jspecify.annotations.NullMarked;
