package io.dualis.core.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DijkstraTest {
  @Test
  void agreesWithFloydAndWarshall() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      int nodes = 1 + random.nextInt(25);
      double[][] expected = new double[nodes][nodes];
      for (int node = 0; node < nodes; node++) {
        Arrays.fill(expected[node], Double.POSITIVE_INFINITY);
        expected[node][node] = 0;
      }
      Graph.Builder graph = new Graph.Builder();
      for (int arc = random.nextInt(5 * nodes); arc > 0; arc--) {
        int tail = random.nextInt(nodes);
        int head = random.nextInt(nodes);
        int length = random.nextInt(20);
        graph.addArc(tail, head, length);
        expected[tail][head] = Math.min(expected[tail][head], length);
      }
      for (int via = 0; via < nodes; via++) {
        for (double[] from : expected) {
          for (int to = 0; to < nodes; to++) {
            from[to] = Math.min(from[to], from[via] + expected[via][to]);
          }
        }
      }

      Dijkstra dijkstra = new Dijkstra(graph.build(nodes));
      for (int source = 0; source < nodes; source++) {
        assertThat(dijkstra.distancesFrom(source)).containsExactly(expected[source]);
      }
    }
  }
}
