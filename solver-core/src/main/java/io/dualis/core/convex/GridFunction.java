package io.dualis.core.convex;

import io.dualis.core.api.BadInputException;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * A sum of L-convex terms of a few variables each, on a tree-grid or a twisted tree-grid. Its
 * steepest steps come from the basic linear program of a {@link TermSum}. A step solves two such
 * programs, whose size is exponential in the variables of a term.
 */
public final class GridFunction<P> implements LocalMinimiser<List<P>> {
  private record Term<P>(ToDoubleFunction<List<P>> function, IntList variables) {}

  private final Domain<P> domain;
  private final List<Term<P>> terms = new ArrayList<>();

  public GridFunction(Domain<P> domain) {
    this.domain = domain;
  }

  /** Adds a term of some distinct coordinates, which may be infinite. */
  public GridFunction<P> add(ToDoubleFunction<List<P>> term, int... variables) {
    terms.add(new Term<>(term, new IntArrayList(variables)));
    return this;
  }

  public double value(List<P> point) {
    return terms.stream()
        .mapToDouble(
            term ->
                term.function.applyAsDouble(
                    term.variables.intStream().mapToObj(point::get).toList()))
        .sum();
  }

  @Override
  public Optional<List<P>> steepest(List<P> point) {
    return Neighbourhood.steepest(domain, point, this::value, this::minimise);
  }

  private int[] minimise(Neighbourhood<P> near) {
    TermSum local = new TermSum(near.sizes());
    for (Term<P> term : terms) {
      int[] variables = term.variables.toIntArray();
      local.add(values -> term.function.applyAsDouble(near.pick(variables, values)), variables);
    }
    return local
        .minimise()
        .orElseThrow(
            () ->
                new BadInputException("a term is not L-convex, or the point's value is infinite"));
  }
}
