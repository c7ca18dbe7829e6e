// The forcing of a gyre: its curl over the sea, and its circulation round each island.
import { formatNumber, InputError, requireKnownOptions } from "@rossby/core";
import { gaussRule } from "@rossby/core/internal";
import type { BoundaryLoop, Mesh } from "@rossby/mesh";
import { boxOf } from "./meshing.ts";
import type { Gyre } from "./scheme.ts";

/** A constant, or a function of x and y. */
export type Pattern = number | ((x: number, y: number) => number);

/** The curl of the force on each unit of mass, or the force itself: in SI, the stress over ρH. */
export interface WindOptions {
  curl?: Pattern | undefined;
  stressX?: Pattern | undefined;
  stressY?: Pattern | undefined;
}

type Field = (x: number, y: number) => number;

function checked(wind: WindOptions, name: keyof WindOptions): Field {
  const { [name]: pattern = 0 } = wind;
  return (x, y) => {
    const value = typeof pattern === "function" ? pattern(x, y) : pattern;
    if (Number.isFinite(value)) return value;
    throw new InputError(`is ${value} at x = ${formatNumber(x, 6)}, y = ${formatNumber(y, 6)}.`, {
      key: ["wind", name],
    });
  };
}

const RULE = gaussRule(4);

/** The mean of a function on [0, 1], over some panels. */
function meanOf(valueAt: (share: number) => number, panels = 1): number {
  let sum = 0;
  for (let panel = 0; panel < panels; panel++)
    for (const [n, node] of RULE.nodes.entries())
      sum += RULE.weights[n] * valueAt((panel + (node + 1) / 2) / panels);
  return sum / (2 * panels);
}

/** ∮ (f dx + g dy), counter-clockwise round an island, whose loop runs the other way. */
function circulation({ points }: Mesh, loop: BoundaryLoop, f: Field, g: Field): number {
  return loop.points.reduce((sum, point, k) => {
    const before = loop.points.at(k - 1) as number;
    const [x, y] = points.subarray(2 * point, 2 * point + 2);
    const [dx, dy] = [points[2 * before] - x, points[2 * before + 1] - y];
    return sum + meanOf((s) => f(x + s * dx, y + s * dy) * dx + g(x + s * dx, y + s * dy) * dy);
  }, 0);
}

export function forcingOf(
  wind: WindOptions,
  mesh: Mesh,
): Pick<Gyre, "curl" | "islandWinds"> & { notices: string[] } {
  requireKnownOptions(wind, ["curl", "stressX", "stressY"], ["wind"]);
  const islands = mesh.loops.slice(1);
  if (wind.curl === undefined) {
    const [stressX, stressY] = [checked(wind, "stressX"), checked(wind, "stressY")];
    const [[west, east], [south, north]] = boxOf(mesh.points);
    const h = 1e-6 * Math.max(east - west, north - south);
    // The differences stay inside the box, outside which a formula need not hold.
    const slope = (valueAt: (at: number) => number, at: number, low: number, high: number) => {
      const [from, to] = [Math.max(at - h, low), Math.min(at + h, high)];
      return (valueAt(to) - valueAt(from)) / (to - from);
    };
    return {
      curl: (x, y) =>
        slope((at) => stressY(at, y), x, west, east) -
        slope((at) => stressX(x, at), y, south, north),
      islandWinds: islands.map((loop) => circulation(mesh, loop, stressX, stressY)),
      notices: [],
    };
  }
  if (wind.stressX !== undefined || wind.stressY !== undefined)
    throw new InputError("cannot be given with a stress.", { key: ["wind", "curl"] });
  const curl = checked(wind, "curl");
  // By Green's theorem, the curl's integral over an island is ∮ (∫ curl dx) dy.
  const islandWinds = islands.map((loop) => {
    const from = mesh.points[2 * loop.points[0]];
    return circulation(
      mesh,
      loop,
      () => 0,
      (x, y) => (x - from) * meanOf((s) => curl(from + s * (x - from), y), 8),
    );
  });
  return {
    curl,
    islandWinds,
    notices: islands.length > 0 ? ["The wind's curl is assumed to hold over the islands too."] : [],
  };
}
