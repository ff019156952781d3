/** Workflows, their rules and their plans. */
@NullMarked
package io.dualis.core.workflow.model;

import org.jspecify.annotations.NullMarked;
