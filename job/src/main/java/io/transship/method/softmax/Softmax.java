package io.transship.method.softmax;

import io.transship.graph.Vectors;
import io.transship.pass.EdgeBlock;
import io.transship.pass.Engine;
import io.transship.pass.Pass;
import java.util.ArrayList;
import java.util.List;

/**
 * The soft maximum of the stretches of all arcs, Phi = ln(sum of exp(beta * stretch)) / beta, with
 * its gradient, from one pass. An arc's stretch is the rise in potential along it, divided by its
 * weight. Edges of weight 0 are left out, since their ends share one potential.
 *
 * <p>This is the potential function of Becker, Forster, Karrenbauer and Lenzen, Near-optimal
 * approximate shortest paths and transshipment in distributed and streaming models (journal
 * version), section 2.3.
 *
 * @param gradient the gradient of Phi, which is also the net inflow of {@code flow} at each vertex
 * @param cost the cost of that flow: at most 1, and less where opposite arcs cancel
 * @param stretch the true maximum
 * @param curvatures the product of Phi's Hessian with each of the directions that were given
 */
public record Softmax(
    double value,
    double[] gradient,
    SoftmaxFlow flow,
    double cost,
    double stretch,
    List<double[]> curvatures) {
  private record Sums(double[] inflow, double[][] bends, double terms, double cost, double stretch)
      implements VertexSums {
    @Override
    public int perVertex() {
      return 4 + bends.length;
    }
  }

  /**
   * Evaluates the softmax, with the exponents shifted by a guess at the largest stretch. A bad
   * guess costs a second pass.
   */
  public static Softmax at(Engine engine, double[] potentials, double beta, double guess) {
    return at(engine, potentials, beta, guess, List.of());
  }

  /** The same pass, which also measures the curvature along some directions. */
  public static Softmax at(
      Engine engine, double[] potentials, double beta, double guess, List<double[]> directions) {
    SoftmaxFlow flow = new SoftmaxFlow(potentials, beta, guess, 1);
    List<Sums> ranges =
        engine.sweep("softmax gradient", summing(flow, directions.toArray(double[][]::new)));
    double stretch = ranges.stream().mapToDouble(Sums::stretch).max().orElse(0);
    if (beta * (stretch - guess) > 200 || beta * (guess - stretch) > 8) {
      return at(engine, potentials, beta, stretch, directions);
    }
    double terms = ranges.stream().mapToDouble(Sums::terms).sum();
    double[] gradient =
        Vectors.times(1 / terms, Vectors.concat(ranges.stream().map(Sums::inflow).toList()));
    List<double[]> curvatures = new ArrayList<>();
    for (double[] direction : directions) {
      int i = curvatures.size();
      double[] bend = Vectors.concat(ranges.stream().map(range -> range.bends[i]).toList());
      double slope = Vectors.dot(gradient, direction);
      curvatures.add(Vectors.of(bend.length, v -> beta * (bend[v] / terms - slope * gradient[v])));
    }
    return new Softmax(
        guess + Math.log(terms) / beta,
        gradient,
        flow.times(1 / terms),
        ranges.stream().mapToDouble(Sums::cost).sum() / terms,
        stretch,
        curvatures);
  }

  private static Pass<Sums> summing(SoftmaxFlow flow, double[][] directions) {
    return (first, end) -> new Summing(flow, directions, first, end);
  }

  private static final class Summing implements Pass.Fold<Sums> {
    private final SoftmaxFlow flow;
    private final int first;
    private final double[] inflow;
    private final double[][] directions;

    /** For each direction, how fast the inflow changes along it, over beta. */
    private final double[][] bends;

    /**
     * The product of the softmax terms of an undirected edge's two arcs, which is the same on every
     * edge.
     */
    private final double product;

    private double terms;
    private double cost;
    private double largest;

    /** Of the edge just added: the sum, over its two arcs, of the term over the squared weight. */
    private double conductance;

    Summing(SoftmaxFlow flow, double[][] directions, int first, int end) {
      this.directions = directions;
      bends = new double[directions.length][end - first];
      this.flow = flow;
      this.first = first;
      inflow = new double[end - first];
      product = Math.exp(-2 * flow.beta() * flow.shift());
    }

    @Override
    public void add(int owner, EdgeBlock edges, int from, int to) {
      double[] potentials = flow.potentials();
      int[] other = edges.other();
      double[] out = edges.out();
      double[] in = edges.in();
      double here = potentials[owner];
      double outflow = 0;
      for (int e = from; e < to; e++) {
        if (out[e] > 0) {
          double rise = potentials[other[e]] - here;
          outflow += in[e] == out[e] ? undirected(rise, out[e]) : directed(rise, out[e], in[e]);
          for (int i = 0; i < directions.length && conductance > 0; i++) {
            bends[i][owner - first] +=
                conductance * (directions[i][owner] - directions[i][other[e]]);
          }
        }
      }
      inflow[owner - first] -= outflow;
    }

    /**
     * Adds the arc that leaves the owner to the sums, and returns the edge's net flow out of the
     * owner.
     */
    private double directed(double rise, double out, double in) {
      double stretch = rise / out;
      double leaving = flow.term(stretch);
      double entering = flow.term(-rise / in);
      double net = leaving / out - entering / in;
      conductance = leaving / out / out + entering / in / in;
      largest = stretch > largest ? stretch : largest;
      terms += leaving;
      cost += net > 0 ? net * out : 0;
      return net;
    }

    /**
     * Adds half of both arcs to the sums, since the other end adds the other half, and returns the
     * net flow out of the owner. This takes one exp and no branch on the sign of the rise.
     */
    private double undirected(double rise, double weight) {
      double stretch = Math.abs(rise) / weight;
      largest = stretch > largest ? stretch : largest;
      double uphill = flow.term(stretch);
      if (uphill == 0) {
        conductance = 0;
        return 0;
      }
      double downhill = SoftmaxFlow.unlessNegligible(product / uphill);
      terms += (uphill + downhill) / 2;
      cost += (uphill - downhill) / 2;
      double inverse = 1 / weight;
      conductance = (uphill + downhill) * inverse * inverse;
      return (uphill - downhill) * Math.copySign(inverse, rise);
    }

    @Override
    public Sums result() {
      return new Sums(inflow, bends, terms, cost, largest);
    }
  }
}
