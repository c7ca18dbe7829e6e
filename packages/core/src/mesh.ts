/** A closed piece of the boundary. The cells lie on its left. */
export interface BoundaryLoop {
  readonly points: Int32Array;
  /** Edge k runs from point k to point k + 1. */
  readonly edges: Int32Array;
  /** An island's loop runs clockwise, and an outer shore's counter-clockwise. */
  readonly island: boolean;
}

/**
 * A conforming mesh of triangles, quadrilaterals or any polygons. It is plain data, which can be
 * sent to a worker. Treat its arrays as read-only.
 */
export interface Mesh {
  readonly pointCount: number;
  readonly cellCount: number;
  readonly edgeCount: number;
  /** x₀, y₀, x₁, y₁, … */
  readonly points: Float64Array;
  /** 3 if all cells are triangles, 4 if all are quadrilaterals, and 0 if they differ. */
  readonly cornersPerCell: number;
  /** Cell c has the entries from `cellStarts[c]` up to `cellStarts[c + 1]`: from 3c, for triangles. */
  readonly cellStarts: Int32Array;
  /** Each cell's corners, counter-clockwise. */
  readonly cells: Int32Array;
  /** Laid out like `cells`: the edge from that corner to the next. */
  readonly cellEdges: Int32Array;
  /** Edge e runs from the point `edges[2e]` to the point `edges[2e + 1]`. */
  readonly edges: Int32Array;
  /** If edges may be curved: x and y of the middle of each, through which it runs as a parabola. */
  readonly midpoints?: Float64Array | undefined;
  /** The cells on the left and on the right of each edge. On the boundary the right one is −1. */
  readonly edgeCells: Int32Array;
  /** The outer shore, then the islands, the largest first. */
  readonly loops: readonly BoundaryLoop[];
  /** The names that edges and cells bear. */
  readonly tags: readonly string[];
  /** Each edge's index in `tags`, or −1. Every boundary edge has a tag. */
  readonly edgeTags: Int32Array;
  /** Each cell's index in `tags`, or −1. */
  readonly cellTags: Int32Array;
}
