package io.dualis.core.network.check;

import io.dualis.core.api.Options;
import io.dualis.core.api.Table;
import io.dualis.core.graph.Multigraph;
import io.dualis.core.network.model.Demand;
import io.dualis.core.network.model.Network;
import io.dualis.core.network.model.NetworkTables;
import io.dualis.core.network.model.Requirements;
import io.dualis.core.spi.Checker;
import java.util.HashMap;
import java.util.Map;

/**
 * The bound that moats prove. Each path of a pair descends from the height of one end to that of
 * the other, and loads every edge and node with its drop there. So a design costs at least all the
 * descents, less any load beyond a cost. A pair that is dropped pays its penalty instead, as does
 * one that a cut blocks.
 */
final class MoatBound {

  private final Requirements requirements;
  private final Multigraph graph;
  private final Heights inner;
  private final Heights outer;
  private final Outlay outlay;

  private MoatBound(Network network, Requirements requirements, Options options) {
    this.requirements = requirements;
    graph = network.graph();
    inner = new Heights(network);
    outer = new Heights(network);
    outlay = Outlay.of(network, requirements, options);
  }

  static Number of(
      Network network, Requirements requirements, Options options, Map<String, Table> certificate) {
    MoatBound moats = new MoatBound(network, requirements, options);
    Claims claims = new Claims(network, requirements);
    Table table = Checker.table(certificate, NetworkTables.MOATS);
    Map<Demand, Double> descents = new HashMap<>();
    for (int row = 0; row < table.size(); row++) {
      Demand demand = claims.demandOf(table, row);
      descents.merge(demand, moats.load(table, row, demand), Double::sum);
    }
    Table cuts = certificate.get(NetworkTables.CUT.name());
    for (int row = 0; cuts != null && row < cuts.size(); row++) {
      descents.put(claims.blockedBy(cuts, row), Double.POSITIVE_INFINITY);
    }
    Balance balance = new Balance();
    descents.forEach((demand, descent) -> balance.add(Math.min(descent, demand.penalty())));
    moats.outlay.addTo(balance);
    return balance.bound(network);
  }

  /** Adds a row's loads, and returns its descents. */
  private double load(Table table, int row, Demand demand) {
    boolean forwards = table.text(row, "around").equals("src");
    inner.read(table, row, "inner");
    for (int node : outer.read(table, row, "outer")) {
      int paths = requirements.limits(demand, node) ? 1 : demand.paths();
      outlay.load(
          graph.edgeCount() + node, demand, paths * Math.max(0, inner.of(node) - outer.of(node)));
      for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
        int edge = graph.edge(arc);
        if (!requirements.kind().directed() || (graph.source(edge) == node) == forwards) {
          outlay.load(edge, demand, Math.max(0, outer.of(node) - inner.of(graph.head(arc))));
        }
      }
    }
    int start = forwards ? demand.source() : demand.target();
    int end = forwards ? demand.target() : demand.source();
    // A row that climbs could be left out, and would hide rounding if it cancelled another.
    return demand.paths() * Math.max(0, inner.of(start) - outer.of(end));
  }
}
