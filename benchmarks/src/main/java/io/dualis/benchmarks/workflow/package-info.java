/** Workflow satisfiability beside CP-SAT. */
@NullMarked
package io.dualis.benchmarks.workflow;

import org.jspecify.annotations.NullMarked;
