package io.transship.engine.memory;

import io.transship.certificate.FlowPlan;
import io.transship.engine.local.FlowRows;
import io.transship.graph.EdgeList;
import io.transship.input.Blocks;
import io.transship.input.EdgeScan;
import io.transship.input.VertexIds;
import io.transship.io.bind.Edge;
import io.transship.io.bind.EdgeBuffer;
import io.transship.io.bind.EdgeReader;
import io.transship.io.table.Cursor;
import io.transship.io.table.Table;
import io.transship.model.LeastFlows;
import io.transship.pass.EdgeBlock;
import io.transship.pass.StoredSlice;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * One part of an edge table, as it was read.
 *
 * @param edges what its rows leave for the solver, with their ends numbered as in the scan
 * @param keptRows the rows that have an edge id or a least flow, which the result must show
 * @param fromKeptRows which of the edges came from those rows
 */
record LoadedPart(
    EdgeScan scan, StoredSlice.Piece edges, List<Edge> keptRows, BitSet fromKeptRows) {
  static LoadedPart read(Table.Part part, EdgeReader reader) {
    EdgeScan scan = new EdgeScan();
    EdgeList edges = new EdgeList();
    List<Edge> keptRows = new ArrayList<>();
    BitSet fromKeptRows = new BitSet();
    EdgeBuffer row = new EdgeBuffer();
    LeastFlows.EdgeSink sink = edges::add;
    try (Cursor cursor = part.open()) {
      while (cursor.advance()) {
        int before = edges.size();
        reader.read(cursor, row);
        scan.count(row, sink);
        if (reader.hasLabels() || row.minFlow() > 0) {
          keptRows.add(row.toEdge());
          fromKeptRows.set(before, edges.size());
        }
      }
    }
    return new LoadedPart(scan, Blocks.piece(edges), keptRows, fromKeptRows);
  }

  /** Writes the flow on each of its rows. */
  void writeFlows(VertexIds ids, FlowPlan.Allocator flows, FlowRows rows) {
    keptRows.forEach(row -> rows.write(row, ids.vertex(row.src()), ids.vertex(row.dst()), flows));
    int[] vertex = scan.vertices(ids);
    EdgeBlock block = edges.edges();
    FlowPlan.Shipments unlabelled = rows.withLabel(null);
    for (int e = fromKeptRows.nextClearBit(0);
        e < edges.owner().length;
        e = fromKeptRows.nextClearBit(e + 1)) {
      int tail = vertex[edges.owner()[e]];
      int head = vertex[block.other()[e]];
      double net = flows.take(tail, head, block.out()[e], block.in()[e], block.capacity(e));
      unlabelled.addIfPositive(tail, head, net, block.out()[e]);
      unlabelled.addIfPositive(head, tail, -net, block.in()[e]);
    }
  }
}
