/** Workflow satisfiability: staffing the steps of a process under its rules. */
@NullMarked
package io.dualis.core.workflow;

import org.jspecify.annotations.NullMarked;
