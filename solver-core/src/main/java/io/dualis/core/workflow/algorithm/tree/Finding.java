package io.dualis.core.workflow.algorithm.tree;

import java.io.Serializable;
import java.util.List;

/**
 * What a search of some patterns found, and what it left.
 *
 * @param open disjoint subtrees that hold every pattern which {@code found} does not account for
 */
public record Finding<F extends Serializable>(F found, List<Subtree> open)
    implements Serializable {}
