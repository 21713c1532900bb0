package io.transship.method;

import io.transship.graph.Vectors;
import io.transship.pass.EdgeBlock;
import io.transship.pass.Engine;
import io.transship.pass.Pass;
import java.io.Serializable;
import java.util.List;

/**
 * The soft maximum of the stretches of all arcs, Phi = ln(sum of exp(beta * stretch)) / beta, with
 * its gradient, from one pass. Free edges are left out: their ends share one potential.
 *
 * @param gradient also what {@code flow} brings into each vertex, less what it takes out
 * @param cost of that flow: at most 1, and less where opposite arcs cancel
 * @param stretch the true maximum
 */
record Softmax(double value, double[] gradient, SoftmaxFlow flow, double cost, double stretch) {
  private record Sums(double[] inflow, double terms, double cost, double stretch)
      implements Serializable {}

  /** Given a guess at the largest stretch. A bad guess costs a second pass. */
  static Softmax at(Engine engine, double[] potentials, double beta, double guess) {
    SoftmaxFlow flow = new SoftmaxFlow(potentials, beta, guess, 1);
    List<Sums> ranges = engine.sweep("softmax gradient", summing(flow));
    double stretch = ranges.stream().mapToDouble(Sums::stretch).max().orElse(0);
    if (beta * (stretch - guess) > 200 || beta * (guess - stretch) > 8) {
      return at(engine, potentials, beta, stretch);
    }
    double terms = ranges.stream().mapToDouble(Sums::terms).sum();
    return new Softmax(
        guess + Math.log(terms) / beta,
        Vectors.times(1 / terms, Vectors.concat(ranges.stream().map(Sums::inflow).toList())),
        flow.times(1 / terms),
        ranges.stream().mapToDouble(Sums::cost).sum() / terms,
        stretch);
  }

  private static Pass<Sums> summing(SoftmaxFlow flow) {
    return (first, end) ->
        new Pass.Fold<>() {
          private final double[] inflow = new double[end - first];
          private double terms;
          private double cost;
          private double largest;

          @Override
          public void add(int owner, EdgeBlock edges, int from, int to) {
            double[] potentials = flow.potentials();
            int[] other = edges.other();
            double[] out = edges.out();
            double[] in = edges.in();
            double here = potentials[owner];
            double outflow = 0;
            for (int e = from; e < to; e++) {
              if (out[e] == 0) {
                continue;
              }
              double rise = potentials[other[e]] - here;
              double stretch = rise / out[e];
              double leaving = flow.term(stretch);
              double entering = flow.term(-rise / in[e]);
              largest = stretch > largest ? stretch : largest;
              if (leaving + entering > 0) {
                double net = leaving / out[e] - entering / in[e];
                terms += leaving;
                cost += net > 0 ? net * out[e] : 0;
                outflow += net;
              }
            }
            inflow[owner - first] -= outflow;
          }

          @Override
          public Sums result() {
            return new Sums(inflow, terms, cost, largest);
          }
        };
  }
}
