package io.transship.solver;

import org.jspecify.annotations.Nullable;

/**
 * A vertex or an edge of a link-cut forest, in which a path's cost and room can be read, and flow
 * sent along it, in logarithmic time however long it is. Each tree is cut into paths that lead away
 * from its root, and each path is held as a splay tree. <em>Ahead</em> means away from the root.
 *
 * <p>Sleator and Tarjan, Self-adjusting binary search trees.
 */
final class PathNode {
  /** The node above in the splay tree; from the top of that, the node that its path hangs from. */
  private @Nullable PathNode parent;

  private @Nullable PathNode left;
  private @Nullable PathNode right;

  /** What has been done to this node and has yet to be done to its children, in this order. */
  private boolean turned;

  private double sent;

  /** The edge's number. */
  int edge;

  /** Whether the edge's flow runs ahead. */
  boolean flowsAhead;

  /** How much more can be sent either way before the edge reaches a bound; infinite at a vertex. */
  double roomAhead = Double.POSITIVE_INFINITY;

  double roomBack = Double.POSITIVE_INFINITY;

  /** The cost of sending one more unit ahead. */
  private double cost;

  /** The same three for the part of the path in this node's subtree. */
  double pathRoomAhead = Double.POSITIVE_INFINITY;

  double pathRoomBack = Double.POSITIVE_INFINITY;
  double pathCost;

  /** Makes a lone node an edge that leads from a vertex of one tree to the root of another. */
  void link(PathNode from, PathNode root, double ahead, double back, double unitCost) {
    roomAhead = ahead;
    roomBack = back;
    cost = unitCost;
    sum();
    root.splay();
    root.parent = this;
    parent = from;
  }

  /** Takes an edge of the exposed path out of the forest. */
  void cut() {
    splay();
    if (left != null) {
      left.parent = null;
    }
    if (right != null) {
      right.parent = null;
    }
    left = null;
    right = null;
  }

  /**
   * Makes a vertex the root of its tree, and gathers the path from there to this one in this one's
   * subtree. The two must be in one tree.
   */
  void exposePathFrom(PathNode root) {
    root.expose();
    root.turn();
    expose();
  }

  /** Sends an amount ahead, through this node's whole subtree. */
  void send(double amount) {
    roomAhead -= amount;
    roomBack += amount;
    pathRoomAhead -= amount;
    pathRoomBack += amount;
    sent += amount;
  }

  /** The edge in this node's subtree with the least room in a direction. */
  PathNode tightest(boolean ahead) {
    for (PathNode node = this; ; ) {
      node.passDown();
      PathNode least = node;
      double room = ahead ? node.roomAhead : node.roomBack;
      if (node.left != null && node.left.pathRoom(ahead) < room) {
        least = node.left;
        room = least.pathRoom(ahead);
      }
      if (node.right != null && node.right.pathRoom(ahead) < room) {
        least = node.right;
      }
      if (least == node) {
        return node;
      }
      node = least;
    }
  }

  /** Moves this node to the top of its splay tree, which brings its fields up to date. */
  void splay() {
    for (PathNode above = above(); above != null; above = above()) {
      PathNode top = above.above();
      if (top != null) {
        top.passDown();
      }
      above.passDown();
      passDown();
      if (top == null) {
        rotate(above);
      } else if ((top.left == above) == (above.left == this)) {
        above.rotate(top);
        rotate(above);
      } else {
        rotate(above);
        rotate(top);
      }
    }
    passDown();
    sum();
  }

  private void expose() {
    PathNode below = null;
    for (PathNode node = this; node != null; node = node.parent) {
      node.splay();
      node.right = below;
      below = node;
    }
    splay();
  }

  /** The node above in the splay tree. */
  private @Nullable PathNode above() {
    return parent != null && (parent.left == this || parent.right == this) ? parent : null;
  }

  private void rotate(PathNode above) {
    PathNode top = above.parent;
    if (top != null && top.left == above) {
      top.left = this;
    } else if (top != null && top.right == above) {
      top.right = this;
    }
    PathNode between;
    if (above.left == this) {
      between = right;
      above.left = between;
      right = above;
    } else {
      between = left;
      above.right = between;
      left = above;
    }
    if (between != null) {
      between.parent = above;
    }
    parent = top;
    above.parent = this;
    above.sum();
  }

  /** Turns round the part of the path in this node's subtree. */
  private void turn() {
    PathNode child = left;
    left = right;
    right = child;
    double room = roomAhead;
    roomAhead = roomBack;
    roomBack = room;
    room = pathRoomAhead;
    pathRoomAhead = pathRoomBack;
    pathRoomBack = room;
    cost = -cost;
    pathCost = -pathCost;
    sent = -sent;
    flowsAhead = !flowsAhead;
    turned = !turned;
  }

  private void passDown() {
    if (turned || sent != 0) {
      passTo(left);
      passTo(right);
      turned = false;
      sent = 0;
    }
  }

  private void passTo(@Nullable PathNode child) {
    if (child != null) {
      if (turned) {
        child.turn();
      }
      child.send(sent);
    }
  }

  private void sum() {
    pathRoomAhead = roomAhead;
    pathRoomBack = roomBack;
    pathCost = cost;
    include(left);
    include(right);
  }

  private void include(@Nullable PathNode child) {
    if (child != null) {
      // Math.min is slower, for its care over NaN.
      pathRoomAhead = child.pathRoomAhead < pathRoomAhead ? child.pathRoomAhead : pathRoomAhead;
      pathRoomBack = child.pathRoomBack < pathRoomBack ? child.pathRoomBack : pathRoomBack;
      pathCost += child.pathCost;
    }
  }

  private double pathRoom(boolean ahead) {
    return ahead ? pathRoomAhead : pathRoomBack;
  }
}
