package io.transship.bench;

import com.google.ortools.Loader;
import com.google.ortools.graph.MaxFlow;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/**
 * Solves a DIMACS max file with OR-Tools, and prints the value and the seconds of the solve alone.
 */
public final class OrToolsMaxFlow {
  private OrToolsMaxFlow() {}

  public static void main(String[] args) throws IOException {
    Loader.loadNativeLibraries();
    MaxFlow solver = new MaxFlow();
    Map<String, Integer> terminals = new HashMap<>();
    try (BufferedReader in = Files.newBufferedReader(Path.of(args[0]))) {
      for (String line; (line = in.readLine()) != null; ) {
        String[] words = line.split(" ", -1);
        if (words[0].equals("n")) {
          terminals.put(words[2], Integer.parseInt(words[1]));
        } else if (words[0].equals("a")) {
          solver.addArcWithCapacity(
              Integer.parseInt(words[1]), Integer.parseInt(words[2]), Long.parseLong(words[3]));
        }
      }
    }
    long start = System.nanoTime();
    solver.solve(terminals.get("s"), terminals.get("t"));
    Results.print(Map.of("cost", solver.getOptimalFlow(), "solve", Results.secondsSince(start)));
  }
}
