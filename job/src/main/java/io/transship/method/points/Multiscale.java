package io.transship.method.points;

import io.transship.api.Method;
import io.transship.certificate.FlowCertificate;
import io.transship.certificate.FlowPlan;
import io.transship.certificate.Gap;
import io.transship.certificate.StatedFlow;
import io.transship.geometry.PointIndex;
import io.transship.graph.EdgeList;
import io.transship.graph.Vectors;
import io.transship.pass.PairEngine;
import io.transship.solve.Run;
import io.transship.solve.Settings;
import io.transship.solve.Snapshot;
import io.transship.solve.Statistic;
import io.transship.solve.StopReason;
import io.transship.solve.StoppedException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Sifting between two sets of points, from coarse to fine.
 *
 * <p>Each side is clustered. The problem between a few large clusters is solved first, and its plan
 * and potentials start the next level, which has four times as many. At each level {@link Pricing}
 * finds the tightest pairs and a lower bound, and an {@link Auction} improves the plan on the pairs
 * found so far, with a step that shrinks as the gap does. A level that starts within its gap is not
 * solved at all, so mass that travels far is settled among coarse clusters. An exact answer is
 * finished by the simplex. On a line, the order of the points gives the answer at once.
 *
 * <p>The levels follow Gerber and Maggioni, Multiscale strategies for computing optimal transport,
 * whose plans carry no proof.
 */
public final class Multiscale {

  /** Plain sifting is as fast on fewer points than this. */
  private static final int FEWEST_POINTS = 1000;

  /** The driver must have room for this many pairs for each point. */
  private static final int ROOM_PER_POINT = 10;

  /** How many of its tightest pairs each point brings from a search. */
  private static final int PICKS = 8;

  /** The same where a search measures every pair, and so is dear. */
  private static final int PICKS_BY_SCAN = 16;

  /** Each step of the auction is at most this share of the last. */
  private static final double SHRINK = 0.8;

  /** A coarse level that is within this share of epsilon needs no more work. */
  private static final double SKIPPED_SHARE = 0.8;

  /** The share of the allowed gap that searches may give up in order to prune. */
  private static final double TOLERANCE = 0.03;

  /** Up to this many pairs the searches give up nothing. */
  private static final long FEW_PAIRS = 250_000;

  /** The auction's step, as a share of the gap for each unit of mass. */
  private static final double STEP = 0.15;

  /** A coarse level is solved until this share is left of the gap that it began with. */
  private static final double COARSE_SHARE = 0.05;

  /** The gap at which the simplex takes over, if a smaller one is wanted. */
  private static final double HAND_OVER_GAP = 1e-3;

  /** A step below this share of the potentials would be lost in their rounding. */
  private static final double FINEST_STEP = 0x1p-40;

  /** Rounding the masses leaves too few digits of a smaller share of them. */
  private static final double LEAST_SHARE_MOVED = 1e-6;

  private final Run run;
  private final FlowCertificate certificate;
  private final Hierarchy hierarchy;
  private final Level sites;
  private final StatedPoints stated;
  private final boolean onLine;
  private final boolean prunes;
  private final boolean fewPairs;
  private final double epsilon;

  private Level level;
  private Pricing pricing;
  private Plan plan;
  private double cost;
  private double[] potentials;

  private Multiscale(Run run, PairEngine graph, FlowCertificate certificate) {
    this.run = run;
    this.certificate = certificate;
    double[] supply = certificate.problem().supply();
    hierarchy = new Hierarchy(graph.sources(), graph.sinks(), supply);
    sites = hierarchy.sites();
    stated = new StatedPoints(graph, supply, hierarchy, sites);
    onLine = graph.sources().dimensions() == 1 && !sites.hasSlack();
    prunes = PointIndex.prunes(graph.sources().dimensions());
    fewPairs = graph.stats().edges() <= FEW_PAIRS;
    epsilon = onLine ? Gap.EXACT : Math.max(run.settings().epsilon(), Gap.EXACT);
    level = hierarchy.roots();
    pricing = new Pricing(run.engine(), level);
    plan = Plan.ofRoots(level);
    cost = plan.cost(level);
    potentials = new double[level.vertices()];
  }

  /** Whether this method is the one for a problem. If not, plain sifting is. */
  public static boolean suits(StatedFlow flow, int dimensions, Settings settings) {
    double moved = Math.min(flow.supplied(), flow.demanded() * flow.demandFactor());
    Long room = settings.driverEdges();
    return settings.method() == Method.SIFT
        && (flow.vertices() >= FEWEST_POINTS || (dimensions == 1 && flow.spareSide() == 0))
        && moved > LEAST_SHARE_MOVED * Vectors.absoluteSum(flow.volume())
        && (room == null || room >= (long) ROOM_PER_POINT * flow.vertices());
  }

  /**
   * Improves a certificate until its gap is within epsilon. Returns why it stopped short, or null.
   * The reason is {@link StopReason#NO_PROGRESS} where masses too small for its rounding matter.
   */
  public static @Nullable StopReason flow(Run run, PairEngine graph, FlowCertificate certificate) {
    run.budget()
        .requireRoom(Math.min(graph.stats().edges(), (long) ROOM_PER_POINT * run.vertices()));
    Multiscale method = new Multiscale(run, graph, certificate);
    StopReason stopped = StoppedException.catching(method::solve);
    method.finishFlow();
    boolean within = Gap.isWithin(certificate.gap(), run.settings().epsilon());
    return stopped != null || within ? stopped : StopReason.NO_PROGRESS;
  }

  /** Whether a checkpoint is one of this method, which marks it by a sharpness of 1. */
  public static boolean wrote(Snapshot snapshot) {
    return snapshot.sharpness() == 1;
  }

  private void solve() {
    Snapshot earlier = run.checkpoints().earlier();
    if (onLine) {
      run.statistics().set(Statistic.START, "sorted points");
      enter(sites, plan.refined(level, sites));
      potentials = Staircase.potentials(sites, plan);
    } else if (earlier != null) {
      run.statistics().set(Statistic.START, "checkpoint");
      enter(sites, stated.plan(earlier.edges(), earlier.flow()));
      potentials = stated.onSites(earlier.potentials());
    } else if (prunes) {
      run.statistics().set(Statistic.START, "coarse clusters");
      for (double spread : hierarchy.coarseSpreads()) {
        descendTo(hierarchy.level(spread));
        improve();
      }
      descendTo(sites);
    } else {
      run.statistics().set(Statistic.START, "lightest edges");
      enter(sites, plan.refined(level, sites));
      potentials = new double[sites.vertices()];
    }
    improve();
  }

  private void descendTo(Level finer) {
    Pricing coarse = pricing;
    enter(finer, plan.refined(level, finer));
    potentials = coarse.extendTo(finer, potentials, tolerance());
  }

  private void enter(Level next, Plan start) {
    level = next;
    pricing = new Pricing(run.engine(), next);
    adopt(start);
  }

  private void adopt(Plan better) {
    plan = better;
    cost = plan.cost(level);
  }

  /** Solves the present level: a coarse one roughly, and the sites to epsilon. */
  private void improve() {
    boolean last = level.equals(sites);
    double entryGap = Double.NaN;
    double step = Double.POSITIVE_INFINITY;
    Candidates arcs = null;
    for (boolean skipped = false; ; ) {
      Nearest.Found ofSources = priceSources();
      if (ofSources == null || (!last && gap() <= SKIPPED_SHARE * epsilon * cost)) {
        return;
      }
      entryGap = Double.isNaN(entryGap) ? gap() : entryGap;
      Nearest.Found ofSinks = pricing.priceSinks(potentials, picks(), tolerance());
      double goal =
          last ? finalGoal() * cost : Math.max(COARSE_SHARE * entryGap, epsilon * cost / 2);
      if (!last && gap() <= goal) {
        return;
      }
      arcs = admit(arcs != null ? arcs : Candidates.of(level, plan), ofSources, ofSinks);
      // The sinks' new potentials may be all that was missing, which the next pass then proves.
      skipped = !skipped && gap() <= goal && !wantsSimplex();
      if (skipped) {
        continue;
      }
      double finest = SHRINK * goal / level.moved();
      step = Math.min(SHRINK * step, Math.max(STEP * gap() / level.moved(), finest));
      boolean exhausted = !(step > FINEST_STEP * largest(potentials, cost / level.moved()));
      if (exhausted || (gap() <= goal && wantsSimplex())) {
        if (last) {
          finishExactly(arcs);
        }
        return;
      }
      step = auction(arcs, step, finest);
    }
  }

  /** Adds the picks. If they might not fit, the idle pairs make room. */
  private Candidates admit(Candidates held, Nearest.Found ofSources, Nearest.Found ofSinks) {
    boolean crowded = held.size() + (long) picks() * level.vertices() > run.budget().edgeLimit();
    Candidates arcs = held.with(level, ofSources, ofSinks, !crowded);
    run.budget().noteHeld(arcs.size());
    return arcs;
  }

  /**
   * Improves the plan on the candidates, and returns the last step. Where a search measures every
   * pair, it costs far more than an auction, and so that goes on to the finest step at once.
   */
  private double auction(Candidates arcs, double first, double finest) {
    double step = first;
    Auction.run(arcs, level.supply(), potentials, step, run.budget()::poll);
    while (!prunes && step > finest / 2 && finest > FINEST_STEP * largest(potentials, 0)) {
      step = Math.max(STEP * step, finest / 2);
      Auction.run(arcs, level.supply(), potentials, step, run.budget()::poll);
    }
    run.statistics().set(Statistic.SOLVER, "auction");
    plan = arcs.plan();
    cost = arcs.totalCost();
    return step;
  }

  private boolean wantsSimplex() {
    return epsilon < HAND_OVER_GAP / 10;
  }

  /** The gap that the auction aims for on the sites, which leaves room for the tolerance. */
  private double finalGoal() {
    return wantsSimplex() ? HAND_OVER_GAP : (1 - 2 * TOLERANCE) * epsilon / (1 + epsilon);
  }

  private int picks() {
    long room = run.budget().edgeLimit() / run.vertices() / 2;
    return onLine ? 1 : prunes ? PICKS : (int) Math.max(PICKS, Math.min(PICKS_BY_SCAN, room));
  }

  private void finishExactly(Candidates arcs) {
    run.statistics().set(Statistic.SOLVER, "auction, simplex");
    SiteSimplex simplex = new SiteSimplex(level, arcs, potentials, run.budget()::poll);
    while (true) {
      adopt(simplex.solve(potentials));
      double[] optimalSoFar = potentials.clone();
      Nearest.Found picks = priceSources();
      if (picks == null || !simplex.admit(picks, optimalSoFar, tolerance())) {
        return;
      }
      run.budget().noteHeld(simplex.size());
    }
  }

  /**
   * Makes the potentials feasible. On the sites that is a pass, and ends an iteration. Returns the
   * sources' picks, or null if the level is solved.
   */
  private Nearest.@Nullable Found priceSources() {
    boolean last = level.equals(sites);
    if (last) {
      run.budget().spendPass();
    }
    Nearest.Found picks = null;
    if (cost > 0) {
      picks = pricing.priceSources(potentials, picks(), tolerance());
    } else {
      Arrays.fill(potentials, 0);
    }
    return last && endIteration() ? null : picks;
  }

  private boolean endIteration() {
    FlowPlan flow = offerFlow();
    double[] feasible = stated.feasiblePotentials(run.engine(), potentials, tolerance());
    certificate.offerPotentials(feasible);
    run.checkpoints()
        .store()
        .save(() -> new Snapshot(flow.edges(), flow.amounts(), feasible, 1, true));
    return run.endIteration(certificate);
  }

  private FlowPlan offerFlow() {
    FlowPlan flow = stated.flow(level, plan);
    EdgeList edges = flow.edges();
    double[] amounts = Vectors.of(edges.size(), e -> edges.clamped(e, flow.amounts()[e]));
    certificate.offerFlow(edges.cost(amounts), new FlowPlan(edges, amounts, null));
    return flow;
  }

  /** Makes the best flow basic and undoes the rounding of the masses, even after a limit. */
  private void finishFlow() {
    if (Double.isInfinite(certificate.cost())) {
      offerFlow();
    }
    run.makeBasic(certificate);
  }

  private double gap() {
    return cost - level.lowerBound(potentials);
  }

  private double tolerance() {
    return fewPairs ? 0 : TOLERANCE * Math.min(epsilon, 0.1) * cost / level.moved();
  }

  private static double largest(double[] values, double least) {
    double largest = least;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }
}
