package io.transship.laplacian;

import io.transship.graph.Vectors;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * An approximate Cholesky factorisation of a Laplacian, in near-linear time and space. Vertices are
 * eliminated lowest degree first. Exact elimination would join all the neighbours of each; here
 * every neighbour is joined to one sampled other, which is right in expectation. Each edge is split
 * in two and sampled twice, which about halves the top eigenvalue of M L.
 *
 * <p>Kyng and Sachdeva, Approximate Gaussian elimination for Laplacians.
 */
public final class SampledCholesky implements Preconditioner {
  private static final int COPIES = 2;

  /** The step at which each vertex was eliminated. The factor is indexed by steps. */
  private final int[] stepOf;

  private final double[] inversePivot;

  /**
   * The factor's entries, by column. One loop over all is faster than a short loop for each column.
   */
  private final int[] column;

  private final int[] row;
  private final double[] share;
  private final double[] work;

  public SampledCholesky(Laplacian laplacian) {
    int n = laplacian.vertices();
    stepOf = new int[n];
    inversePivot = new double[n];
    work = new double[n];
    IntArrayList columns = new IntArrayList(6 * n);
    IntArrayList rows = new IntArrayList(6 * n);
    DoubleArrayList shares = new DoubleArrayList(6 * n);
    Multigraph graph = new Multigraph(laplacian);
    for (int step = 0; step < n; step++) {
      int vertex = graph.queue.poll();
      stepOf[vertex] = step;
      double pivot = graph.eliminate(vertex, rows, shares);
      inversePivot[step] = pivot == 0 ? 0 : 1 / pivot;
      while (columns.size() < rows.size()) {
        columns.add(step);
      }
    }
    column = columns.toIntArray();
    row = rows.toIntArray();
    Arrays.setAll(row, i -> stepOf[row[i]]);
    share = shares.toDoubleArray();
  }

  @Override
  public void apply(double[] vector, double[] result) {
    int n = work.length;
    for (int v = 0; v < n; v++) {
      work[stepOf[v]] = vector[v];
    }
    for (int i = 0; i < row.length; i++) {
      work[row[i]] += share[i] * work[column[i]];
    }
    for (int step = 0; step < n; step++) {
      work[step] *= inversePivot[step];
    }
    for (int i = row.length - 1; i >= 0; i--) {
      work[column[i]] += share[i] * work[row[i]];
    }
    for (int v = 0; v < n; v++) {
      result[v] = work[stepOf[v]];
    }
  }

  /** The graph that is left, as linked lists of half-edges. Half h and h ^ 1 are one edge. */
  private static final class Multigraph {
    private static final int END = -1;

    final DegreeQueue queue;
    private final int[] firstHalf;
    private final int[] nextHalf;
    private final int[] target;

    /** The conductance of each edge; 0 once it is gone. */
    private final double[] conductance;

    private final SplittableRandom random = new SplittableRandom(1);

    /** The distinct neighbours of the vertex in hand, with the edges to each that may be reused. */
    private final int[] neighbours;

    private final double[] pull;
    private final int[] copies;
    private final int[] spareHalves;
    private final double[] below;

    Multigraph(Laplacian laplacian) {
      int n = laplacian.vertices();
      int edges = COPIES * laplacian.tail().length;
      firstHalf = Vectors.filled(n, END);
      nextHalf = new int[2 * edges];
      target = new int[2 * edges];
      conductance = new double[edges];
      neighbours = new int[n];
      pull = new double[n];
      copies = new int[n];
      spareHalves = new int[COPIES * n];
      below = new double[n + 1];
      int[] degree = new int[n];
      for (int edge = 0; edge < edges; edge++) {
        int tail = laplacian.tail()[edge / COPIES];
        int head = laplacian.head()[edge / COPIES];
        if (tail != head) {
          conductance[edge] = laplacian.conductance()[edge / COPIES] / COPIES;
          attach(2 * edge, tail, head);
          attach(2 * edge + 1, head, tail);
          degree[tail]++;
          degree[head]++;
        }
      }
      queue = new DegreeQueue(degree);
    }

    /** Appends the vertex's column to the factor, and returns its pivot. */
    double eliminate(int vertex, IntArrayList rows, DoubleArrayList shares) {
      int count = collect(vertex);
      IntArrays.quickSort(neighbours, 0, count, (a, b) -> Double.compare(pull[a], pull[b]));
      for (int i = 0; i < count; i++) {
        below[i + 1] = below[i] + pull[neighbours[i]];
      }
      double pivot = below[count];
      for (int i = 0; i < count; i++) {
        int neighbour = neighbours[i];
        rows.add(neighbour);
        shares.add(pull[neighbour] / pivot);
        double later = pivot - below[i + 1];
        for (int copy = 0; copy < copies[neighbour]; copy++) {
          int half = spareHalves[COPIES * neighbour + copy];
          if (i + 1 < count) {
            int partner = neighbours[sample(i + 1, count)];
            conductance[half / 2] = pull[neighbour] / copies[neighbour] * later / pivot;
            target[half ^ 1] = partner;
            attach(half, partner, neighbour);
            queue.change(partner, 1);
          } else {
            remove(half);
          }
        }
        pull[neighbour] = 0;
        copies[neighbour] = 0;
      }
      return pivot;
    }

    private int collect(int vertex) {
      int count = 0;
      for (int half = firstHalf[vertex]; half != END; half = nextHalf[half]) {
        int neighbour = target[half];
        if (conductance[half / 2] == 0) {
          continue;
        }
        if (copies[neighbour] == 0) {
          neighbours[count++] = neighbour;
        }
        pull[neighbour] += conductance[half / 2];
        if (copies[neighbour] < COPIES) {
          spareHalves[COPIES * neighbour + copies[neighbour]++] = half;
        } else {
          remove(half);
        }
      }
      return count;
    }

    /** A position from {@code from} up to {@code to}, in proportion to its conductance. */
    private int sample(int from, int to) {
      double point = below[from] + random.nextDouble() * (below[to] - below[from]);
      int found = Arrays.binarySearch(below, from + 1, to, point);
      return found >= 0 ? found : -found - 2;
    }

    private void attach(int half, int owner, int other) {
      target[half] = other;
      nextHalf[half] = firstHalf[owner];
      firstHalf[owner] = half;
    }

    private void remove(int half) {
      conductance[half / 2] = 0;
      queue.change(target[half], -1);
    }
  }
}
