/** Internal. Graphs that fit in memory, on flat arrays: lists of edges, trees and Dijkstra. */
package io.transship.graph;
