package io.transship.bench;

import com.google.ortools.Loader;
import com.google.ortools.graph.MinCostFlow;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.StringTokenizer;

/** Solves a DIMACS file with OR-Tools, and prints the cost and the seconds of the solve alone. */
public final class OrToolsPeer {
  private OrToolsPeer() {}

  public static void main(String[] args) throws IOException {
    Loader.loadNativeLibraries();
    MinCostFlow solver = new MinCostFlow();
    long supplied = 0;
    try (BufferedReader in = Files.newBufferedReader(Path.of(args[0]))) {
      for (String line; (line = in.readLine()) != null; ) {
        long[] fields = line.startsWith("p") ? new long[0] : numbers(line);
        if (line.startsWith("n")) {
          solver.setNodeSupply((int) fields[0] - 1, fields[1]);
          supplied += Math.max(0, fields[1]);
        } else if (line.startsWith("a")) {
          solver.addArcWithCapacityAndUnitCost(
              (int) fields[0] - 1,
              (int) fields[1] - 1,
              fields[3] < 0 ? supplied : fields[3],
              fields[4]);
        }
      }
    }
    Results.print(Map.of("started", true));
    long start = System.nanoTime();
    String status = solver.solve().toString();
    Results.print(
        Map.of(
            "status",
            status,
            "cost",
            solver.getOptimalCost(),
            "solve",
            Results.secondsSince(start)));
  }

  private static long[] numbers(String line) {
    StringTokenizer words = new StringTokenizer(line.substring(1));
    long[] numbers = new long[words.countTokens()];
    Arrays.setAll(numbers, i -> Long.parseLong(words.nextToken()));
    return numbers;
  }
}
