package io.transship.engine.stream;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * An external merge sort of edges by their ends, which brings the two directions of a road
 * together. The heap holds one run of a fixed length, and a buffer for each file being merged.
 */
final class EdgeSorter implements AutoCloseable {
  /** How many files are merged at a time. */
  private static final int FAN_IN = 32;

  private final int runLength;
  private final List<MergedEdge> run = new ArrayList<>();

  /** The sorted files so far, the longest first. */
  private final List<SortedEdgeFile> files = new ArrayList<>();

  private long runs;

  EdgeSorter(int runLength) {
    this.runLength = runLength;
  }

  void add(MergedEdge edge) {
    run.add(edge);
    if (run.size() == runLength) {
      spill();
      // As in counting, each multiple of FAN_IN carries: files of one length become one longer
      // file.
      for (long count = ++runs; count % FAN_IN == 0; count /= FAN_IN) {
        mergeLast(FAN_IN);
      }
    }
  }

  /** All the edges in one file, which the caller must close. */
  SortedEdgeFile finish() {
    spill();
    if (files.size() > 1) {
      mergeLast(files.size());
    }
    return files.remove(0);
  }

  @Override
  public void close() {
    files.forEach(SortedEdgeFile::close);
  }

  private void spill() {
    run.sort(Comparator.comparingLong(MergedEdge::ends));
    files.add(new SortedEdgeFile(run.iterator()));
    run.clear();
  }

  private void mergeLast(int count) {
    List<SortedEdgeFile> last = files.subList(files.size() - count, files.size());
    SortedEdgeFile merged = new SortedEdgeFile(new Merge(last));
    last.forEach(SortedEdgeFile::close);
    last.clear();
    files.add(merged);
  }

  /** The edges of several sorted files, in order. */
  private static final class Merge implements Iterator<MergedEdge> {
    private record Head(MergedEdge edge, Iterator<MergedEdge> rest) {}

    private final PriorityQueue<Head> heads =
        new PriorityQueue<>(Comparator.comparingLong(head -> head.edge().ends()));

    Merge(List<SortedEdgeFile> files) {
      files.forEach(file -> advance(file.iterator()));
    }

    @Override
    public boolean hasNext() {
      return !heads.isEmpty();
    }

    @Override
    public MergedEdge next() {
      Head first = heads.remove();
      advance(first.rest());
      return first.edge();
    }

    private void advance(Iterator<MergedEdge> edges) {
      if (edges.hasNext()) {
        heads.add(new Head(edges.next(), edges));
      }
    }
  }
}
