// What the boundary does to each node of the velocity.
import { formatNumber, InputError, requireKnownOptions, suggest } from "@rossby/core";
import { patternAt } from "@rossby/core/internal";
import type { CurvedCells } from "@rossby/fem";
import { Reduction } from "@rossby/fem/internal";
import { boundaryEdges, type Mesh, type Point } from "@rossby/mesh";
import type { Boundary, FlowOptions, Velocity } from "./options.ts";

const KINDS = ["no-slip", "free-slip", "outflow", "neumann-outflow"];
/** Water cannot slip round a corner at which the wall turns by more than this [radians]. */
const CORNER = Math.PI / 3 + 1e-9;

/** An edge's first end, middle and last end. */
export const nodesOfEdge = ({ edges, pointCount }: Mesh, edge: number): number[] => [
  edges[2 * edge],
  pointCount + edge,
  edges[2 * edge + 1],
];

export function requireTag(mesh: Mesh, tag: string, key: string[]): Int32Array {
  const all = boundaryEdges(mesh);
  const tagged = all.filter((edge) => mesh.tags[mesh.edgeTags[edge]] === tag);
  if (tagged.length > 0) return tagged;
  const known = new Set(Array.from(all, (edge) => mesh.tags[mesh.edgeTags[edge]]));
  throw new InputError(`the boundary has no tag "${tag}".`, {
    key,
    hint: suggest(tag, [...known]),
  });
}

function requireBoundary(boundary: Boundary, key: string[]): void {
  if (typeof boundary === "object") requireKnownOptions(boundary, ["u", "v"], key);
  else if (!KINDS.includes(boundary))
    throw new InputError(`cannot be ${boundary}.`, { key, hint: suggest(String(boundary), KINDS) });
}

/** ∮ φ n over an edge, for each of its nodes. Simpson's rule is exact for a parabola. */
function normalsOn({ mesh, nodes }: CurvedCells, edge: number): Point[] {
  const along = nodesOfEdge(mesh, edge);
  return [
    [-3, 4, -1],
    [-4, 0, 4],
    [1, -4, 3],
  ].map((weights) => {
    const part = (axis: number) =>
      weights.reduce((sum, weight, k) => sum + weight * nodes[2 * along[k] + axis], 0) / 6;
    return [part(1), -part(0)];
  });
}

/** The direction in which water may slip, such that none crosses the edges that meet at a node. */
function tangentOf([[ax, ay], [bx, by] = [ax, ay]]: Point[]): Point | undefined {
  if (Math.abs(Math.atan2(ax * by - ay * bx, ax * bx + ay * by)) > CORNER) return undefined;
  const length = Math.hypot(ax + bx, ay + by);
  return [-(ay + by) / length, (ax + bx) / length];
}

export class Boundaries {
  readonly #cells: CurvedCells;
  readonly #conditions = new Map<number, Boundary>();
  /** Nodes that cannot move, or whose velocity is given. */
  readonly #held = new Map<number, { velocity: Velocity; tag: string } | undefined>();
  readonly #tangents = new Map<number, Point>();

  constructor(
    cells: CurvedCells,
    { boundaries = {}, friction: { walls = "free-slip" } }: FlowOptions,
  ) {
    const { mesh } = cells;
    this.#cells = cells;
    if (walls !== "no-slip" && walls !== "free-slip")
      throw new InputError("must be no-slip or free-slip.", { key: ["friction", "walls"] });
    for (const edge of boundaryEdges(mesh)) this.#conditions.set(edge, walls);
    for (const [tag, boundary] of Object.entries(boundaries)) {
      requireBoundary(boundary, ["boundaries", tag]);
      for (const edge of requireTag(mesh, tag, ["boundaries", tag]))
        this.#conditions.set(edge, boundary);
    }
    if (this.has("outflow") && this.has("neumann-outflow"))
      throw new InputError("cannot have both forms of outflow.", { key: ["boundaries"] });
    this.#classifyNodes();
  }

  /** Where conditions meet, no slip comes before a given velocity, and that before free slip. */
  #classifyNodes(): void {
    const { mesh } = this.#cells;
    const normals = new Map<number, Point[]>();
    for (const [edge, boundary] of this.#conditions) {
      const tag = mesh.tags[mesh.edgeTags[edge]];
      for (const [k, node] of nodesOfEdge(mesh, edge).entries()) {
        if (boundary === "no-slip") this.#held.set(node, undefined);
        else if (boundary === "free-slip")
          normals.set(node, [...(normals.get(node) ?? []), normalsOn(this.#cells, edge)[k]]);
        else if (typeof boundary === "object" && !this.#held.has(node))
          this.#held.set(node, { velocity: boundary, tag });
      }
    }
    for (const [node, meeting] of normals) {
      if (this.#held.has(node)) continue;
      const tangent = tangentOf(meeting);
      if (tangent) this.#tangents.set(node, tangent);
      else this.#held.set(node, undefined);
    }
  }

  edgesWhere(holds: (boundary: Boundary) => boolean): number[] {
    return [...this.#conditions].filter(([, boundary]) => holds(boundary)).map(([edge]) => edge);
  }

  has(kind: Boundary): boolean {
    return [...this.#conditions.values()].includes(kind);
  }

  get open(): boolean {
    return this.has("outflow") || this.has("neumann-outflow");
  }

  get slips(): boolean {
    return this.#tangents.size > 0;
  }

  /** The free unknowns of [u, v], with all those of u first. */
  velocityUnknowns(): Reduction {
    const count = this.#cells.nodes.length / 2;
    const [index, factors] = [
      new Int32Array(2 * count).fill(-1),
      new Float64Array(2 * count).fill(1),
    ];
    for (let n = 0, free = 0; n < 2 * count; n++) {
      const [node, axis] = [n % count, Number(n >= count)];
      if (this.#held.has(node)) continue;
      const tangent = this.#tangents.get(node);
      index[n] = tangent && axis === 1 ? index[node] : free++;
      factors[n] = tangent?.[axis] ?? 1;
    }
    return new Reduction(index, factors);
  }

  /** Sets the held nodes of [u, v, …] to their velocities at a time [s]. */
  impose(x: Float64Array, time: number): Float64Array {
    const { nodes } = this.#cells;
    for (const [node, given] of this.#held)
      for (const [axis, name] of (["u", "v"] as const).entries()) {
        const [atX, atY] = [nodes[2 * node], nodes[2 * node + 1]];
        const value = given ? patternAt(given.velocity[name] ?? 0, time)(atX, atY) : 0;
        if (!Number.isFinite(value))
          throw new InputError(
            `is ${value} at (${formatNumber(atX, 6)}, ${formatNumber(atY, 6)}).`,
            {
              key: ["boundaries", given?.tag ?? "", name],
            },
          );
        x[(axis * nodes.length) / 2 + node] = value;
      }
    return x;
  }
}
