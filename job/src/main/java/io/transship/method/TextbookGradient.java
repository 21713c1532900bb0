package io.transship.method;

import io.transship.graph.Vectors;

/**
 * Algorithm 1 of Becker, Forster, Karrenbauer and Lenzen with its printed step, its printed beta
 * and its oracle constrained to be orthogonal to the demand. Each step lowers the softmax by at
 * least delta^2 / (4 beta). It needs thousands of passes where {@link Gradient} needs tens.
 */
final class TextbookGradient {
  private final Run run;
  private final Guide guide;
  private final double[] supply;

  /** The best potentials for the demand alone, with b . pi = 1. */
  private final double[] alongDemand;

  /**
   * The oracle's answer for a gradient g.
   *
   * @param downhill minus the paper's h: it stretches no edge, and leaves b . pi as it is
   * @param progress delta = g . h
   * @param met z
   * @param flow on the spanner, for the supplies g - z b
   */
  record Answer(double[] downhill, double progress, double met, double[] flow) {}

  /** Potentials that stretch no spanner edge, and the line in z that they prove. */
  private record Cut(double[] potentials, double atZero, double slope) {
    double at(double z) {
      return atZero + slope * z;
    }
  }

  TextbookGradient(Run run, Guide guide, double[] supply) {
    this.run = run;
    this.guide = guide;
    this.supply = supply;
    this.alongDemand = guide.ask(supply).potentials();
  }

  static void solve(
      Run run, Guide guide, double[] supply, FlowBounds bounds, SoftmaxMethod.Goal goal) {
    Descent.Step at = SoftmaxMethod.begin(run, guide, supply, bounds, goal);
    if (at == null) {
      return;
    }
    TextbookGradient method = new TextbookGradient(run, guide, supply);
    double logArcs = Math.log(4.0 * run.shape().edges()); // ln 2m, for the 2 arcs of each edge
    for (double accuracy = 0.5; accuracy > Run.EXACT; accuracy /= 2) { // epsilon'
      double beta = 8 * logArcs / (accuracy * at.stretch());
      while (true) {
        Softmax softmax = Softmax.at(run, at.potentials(), beta, at.stretch());
        Answer answer = method.ask(softmax);
        SoftmaxMethod.offerScaled(bounds, supply, at.potentials(), softmax.stretch());
        if (answer.met() > 0) {
          guide.offer(
              bounds, softmax, 1 / answer.met(), Vectors.times(1 / answer.met(), answer.flow()));
        }
        if (goal.reached(softmax.flow())) {
          return;
        }
        if (answer.progress() <= accuracy / (6 * guide.stretchBound() * run.shape().asymmetry())) {
          break;
        }
        at = step(softmax, answer);
        if (beta < 4 * logArcs / (accuracy * softmax.stretch())) {
          beta = 8 * logArcs / (accuracy * softmax.stretch());
        }
      }
    }
    throw run.stop("no further progress");
  }

  /** pi - delta h / (2 beta). No stretch moves by more than the length of the step. */
  static Descent.Step step(Softmax softmax, Answer answer) {
    double length = answer.progress() / (2 * softmax.flow().beta());
    return new Descent.Step(
        Vectors.plus(softmax.flow().potentials(), length, answer.downhill()),
        softmax.stretch() + length);
  }

  /**
   * Maximises g . h over the h that stretch no spanner edge and have b . h = 0. By duality that is
   * the least cost, over z, of routing g - z b: a convex function, found by cutting planes.
   */
  Answer ask(Softmax softmax) {
    double[] gradient = softmax.gradient();
    Cut rising = cut(gradient, alongDemand);
    Cut falling = cut(gradient, Vectors.times(-1, alongDemand));
    double met = Vectors.dot(gradient, softmax.flow().potentials());
    Guide.Advice advice;
    do {
      advice = guide.ask(Vectors.plus(gradient, met, supply));
      if (advice.gain() <= Math.max(rising.at(met), falling.at(met)) + 1e-12
          && Math.abs(rising.at(met) - falling.at(met)) <= 1e-12) {
        break;
      }
      Cut found = cut(gradient, advice.potentials());
      rising = found.slope() > 0 ? found : rising;
      falling = found.slope() > 0 ? falling : found;
      met = (falling.atZero() - rising.atZero()) / (rising.slope() - falling.slope());
      run.poll();
    } while (true);
    double share = rising.slope() / (rising.slope() - falling.slope());
    double[] orthogonal =
        Vectors.plus(Vectors.times(1 - share, rising.potentials()), share, falling.potentials());
    double width = Ladder.widthOf(run, orthogonal);
    double[] downhill = width == 0 ? orthogonal : Vectors.times(1 / width, orthogonal);
    return new Answer(downhill, -Vectors.dot(gradient, downhill), met, advice.flow());
  }

  private Cut cut(double[] gradient, double[] potentials) {
    return new Cut(
        potentials, -Vectors.dot(gradient, potentials), -Vectors.dot(supply, potentials));
  }
}
