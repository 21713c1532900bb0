package io.transship.report;

import io.transship.result.Summary;

/** What a command calls the vertices where its flow begins and ends. */
record FlowWords(String supplier, String customer) {
  static FlowWords of(Summary summary) {
    return switch (summary.operation()) {
      case MAXFLOW -> new FlowWords("Source", "Sink");
      case EMD -> new FlowWords("Origin", "Destination");
      default -> new FlowWords("Supplier", "Customer");
    };
  }
}
