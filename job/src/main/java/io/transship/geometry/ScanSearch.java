package io.transship.geometry;

/** The search that measures every pair. */
record ScanSearch(PointSet points, double[] weights) implements PointIndex.Search {
  @Override
  public void run(PointSet queries, int first, int end, PointIndex.Collector collector) {
    PointWindow window = new PointWindow(points);
    for (int start = 0; start < points.size(); start += PointWindow.SIZE) {
      int count = window.moveTo(start);
      for (int query = first; query < end; query++) {
        window.measure(queries, query);
        collect(query, window.distances(), start, count, collector);
      }
    }
  }

  private void collect(
      int query, double[] distances, int start, int count, PointIndex.Collector collector) {
    double threshold = collector.threshold(query);
    for (int i = 0; i < count; i++) {
      if (distances[i] + weights[start + i] <= threshold) {
        collector.offer(query, start + i, distances[i]);
        threshold = collector.threshold(query);
      }
    }
  }
}
