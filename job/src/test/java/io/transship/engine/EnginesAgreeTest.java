package io.transship.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.transship.engine.memory.MemoryBackend;
import io.transship.engine.spark.SparkBackend;
import io.transship.engine.stream.StreamBackend;
import io.transship.input.LoadedGraph;
import io.transship.io.ReadOptions;
import io.transship.io.bind.EdgeOptions;
import io.transship.io.bind.EdgeReader;
import io.transship.io.bind.Supplies;
import io.transship.io.table.ColumnChoices;
import io.transship.operation.Backend;
import io.transship.pass.EdgeBlock;
import io.transship.pass.Pass;
import io.transship.testing.SharedSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Whatever a generated file holds, every engine reads it as the graph that it was made from. */
class EnginesAgreeTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  @TempDir Path folder;

  /** The ways in which a table can state directions. */
  private enum Style {
    TWO_WAY,
    DIRECTED,
    BOTH_DIRECTIONS_LISTED,
    REVERSE_WEIGHT,
    PG_ROUTING,
    ONEWAY_COLUMN
  }

  private record Arc(String from, String to, double weight, double capacity) {}

  /** What the algorithms can see of a graph. */
  private record Seen(List<Arc> arcs, int vertices, double asymmetry, boolean capacitated) {}

  static IntStream seeds() {
    return IntStream.range(0, 4 * Style.values().length);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyEngineReadsTheSameGraph(int seed) throws IOException {
    Style style = Style.values()[seed / 4];
    boolean bounded = seed % 4 == 0;
    List<Arc> expected = write(style, bounded, new SplittableRandom(seed));
    boolean directed = style == Style.DIRECTED || style == Style.BOTH_DIRECTIONS_LISTED;
    EdgeOptions options = EdgeOptions.DETECT.withDirected(directed ? true : null);
    Seen spark = read(new SparkBackend(SharedSpark.session()), options, false);

    assertThat(spark.arcs).isEqualTo(canonical(expected, bounded));
    assertThat(read(new StreamBackend(), options, false).arcs).isEqualTo(spark.arcs);
    assertThat(read(new StreamBackend(), options, true)).isEqualTo(spark);
    assertThat(read(new MemoryBackend(), options, false)).isEqualTo(spark);
    if (style == Style.BOTH_DIRECTIONS_LISTED && !bounded) {
      assertThat(spark.asymmetry).isEqualTo(1);
    }
  }

  /** Writes a folder of two files with loops and parallel rows, and returns the arcs they state. */
  private List<Arc> write(Style style, boolean bounded, SplittableRandom random)
      throws IOException {
    String prefix = random.nextBoolean() ? "" : "é ";
    List<Arc> arcs = new ArrayList<>();
    List<List<String>> files = List.of(new ArrayList<>(), new ArrayList<>());
    for (int row = 0; row < 40; row++) {
      String src = prefix + random.nextInt(9);
      String dst = prefix + random.nextInt(9);
      double weight = random.nextInt(12) == 0 ? NONE : random.nextInt(8) / 2.0;
      double other = random.nextInt(4) == 0 ? NONE : 1 + random.nextInt(5);
      int oneway = style == Style.ONEWAY_COLUMN ? random.nextInt(-1, 2) : 0;
      double capacity = bounded ? 1 + random.nextInt(3) : NONE;
      boolean hasReverse = style == Style.REVERSE_WEIGHT || style == Style.PG_ROUTING;
      double reverseCapacity = bounded && hasReverse ? 1 + random.nextInt(3) : capacity;
      double backward = hasReverse ? other : style == Style.DIRECTED || oneway > 0 ? NONE : weight;
      arcs.add(new Arc(src, dst, oneway < 0 ? NONE : weight, capacity));
      arcs.add(new Arc(dst, src, backward, reverseCapacity));

      String rest =
          ","
              + weight
              + ","
              + capacity
              + switch (style) {
                case REVERSE_WEIGHT -> "," + (other == NONE ? "" : other) + "," + reverseCapacity;
                case PG_ROUTING -> other == NONE ? ",-1,-1" : "," + other + "," + reverseCapacity;
                case ONEWAY_COLUMN -> "," + oneway;
                default -> "";
              };
      files.get(row % 2).add(src + "," + dst + rest);
      if (style == Style.BOTH_DIRECTIONS_LISTED) {
        files.get(random.nextInt(2)).add(dst + "," + src + rest);
      }
    }
    String header =
        "src,dst,cost,capacity"
            + switch (style) {
              case REVERSE_WEIGHT -> ",reverse_weight,reverse_capacity";
              case PG_ROUTING -> ",reverse_cost,reverse_capacity";
              case ONEWAY_COLUMN -> ",oneway";
              default -> "";
            };
    for (int part = 0; part < files.size(); part++) {
      String text = header + "\n" + String.join("\n", files.get(part));
      Files.writeString(
          folder.resolve(part + ".csv"),
          random.nextBoolean() ? text : text.replace(',', ';').replace('.', ','));
    }
    return arcs;
  }

  private Seen read(Backend engine, EdgeOptions options, boolean merged) {
    try (Backend backend = engine) {
      Backend.EdgeInput input = backend.edges(folder.toString(), ReadOptions.DETECT);
      EdgeReader reader =
          EdgeReader.forFlow(
              input.heading(), options, Supplies.read(List.of(), ColumnChoices.DETECT));
      LoadedGraph graph = merged ? input.loadMerged(reader) : input.load(reader);
      List<Arc> arcs = new ArrayList<>();
      for (List<double[]> found : graph.engine().sweep("list arcs", listArcs())) {
        for (double[] arc : found) {
          String from = graph.ids().id((int) arc[0]).toString();
          arcs.add(new Arc(from, graph.ids().id((int) arc[1]).toString(), arc[2], arc[3]));
        }
      }
      boolean capacitated = graph.engine().stats().capacitated();
      return new Seen(
          canonical(arcs, capacitated),
          graph.ids().size(),
          graph.engine().stats().asymmetry(),
          capacitated);
    }
  }

  private static Pass<List<double[]>> listArcs() {
    return (first, end) ->
        new Pass.Fold<>() {
          private final List<double[]> arcs = new ArrayList<>();

          @Override
          public void add(int owner, EdgeBlock edges, int from, int to) {
            for (int e = from; e < to; e++) {
              arcs.add(new double[] {owner, edges.other()[e], edges.out()[e], edges.capacity(e)});
            }
          }

          @Override
          public List<double[]> result() {
            return arcs;
          }
        };
  }

  /** The arcs in a fixed order, without loops. Without capacities only the lightest ones matter. */
  private static List<Arc> canonical(List<Arc> arcs, boolean bounded) {
    List<Arc> real =
        arcs.stream()
            .filter(arc -> arc.weight != NONE && !arc.from.equals(arc.to))
            .sorted(Comparator.comparing(Arc::toString))
            .toList();
    Map<String, Arc> lightest = new TreeMap<>();
    real.forEach(
        arc ->
            lightest.merge(arc.from + ">" + arc.to, arc, (a, b) -> a.weight <= b.weight ? a : b));
    return bounded ? real : List.copyOf(lightest.values());
  }
}
