package example;

import io.transship.StreamResult;
import io.transship.StreamTransship;
import io.transship.api.Approximator;
import io.transship.api.Method;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * An approximator of one's own, without Spark. It knows only where the towns are: a town's
 * potential is high if it is far from the supplies and near the demands, as the crow flies.
 */
public final class StraightLines implements Approximator {
  private final double[][] places;

  private StraightLines(Graph spanner, Map<String, double[]> towns) {
    places = new double[spanner.vertices()][];
    for (int v = 0; v < places.length; v++) {
      places[v] = towns.get(spanner.id(v).toString());
    }
  }

  @Override
  public Estimate estimate(double[] supply) {
    double[] potentials = new double[supply.length];
    for (int v = 0; v < supply.length; v++) {
      for (int u = 0; u < supply.length; u++) {
        double apart = Math.hypot(places[u][0] - places[v][0], places[u][1] - places[v][1]);
        potentials[v] += supply[u] * apart;
      }
    }
    return Estimate.of(potentials);
  }

  /** Takes the folder of the examples, and a folder for the result. */
  public static void main(String[] args) throws IOException {
    Path examples = Path.of(args[0]);
    List<String> lines = Files.readAllLines(examples.resolve("towns.csv"));
    Map<String, double[]> towns = new HashMap<>();
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",");
      towns.put(cells[0], new double[] {Double.valueOf(cells[1]), Double.valueOf(cells[2])});
    }
    StreamResult result =
        StreamTransship.flow(examples.resolve("roads.csv"), examples.resolve("stock.csv"))
            .method(Method.BOOST)
            .approximator(spanner -> new StraightLines(spanner, towns))
            .writeTo(Path.of(args[1]));
    System.out.println(result.status() + ": cost " + result.cost() + ", gap " + result.gap());
  }
}
