// The conditions on the sides of the box.

import { type CabaretGas, GAS_QUANTITIES, type GasGrid } from "@rossby/advection/internal";
import {
  type FieldInput,
  InputError,
  type KeyPath,
  type Points,
  requireKnownOptions,
  type Side,
  suggest,
  toSource,
} from "@rossby/core";
import { type Facing, SIDES } from "@rossby/core/internal";
import { type GasFields, gasOf, initialOn, samplerOf } from "./given.ts";

export const BOUNDARY_NAMES = ["wall", "open", "prescribed"] as const;
type Name = (typeof BOUNDARY_NAMES)[number];

/** The gas outside a side, which may vary in time. What is left out stays as it was there at the start. */
export interface Outside extends GasFields {
  /** `open` lets waves out, and takes from outside only what enters. `prescribed` gives the faces this gas. */
  name: Name;
  /** Positive or true along any part of the side that is a wall instead. */
  wall?: FieldInput | undefined;
}

/** The condition on one side of the box. */
export type Boundary = Name | Outside;

/** A condition for each side. `name`, or a name alone, is for all the others that are not periodic. Default: walls. */
export type Boundaries =
  Name | ({ name?: Name | undefined } & { [Where in Side]?: Boundary | undefined });

const axisOf = ({ di }: Facing) => (di === 0 ? "y" : "x");

/** Why a side can have no condition, if it cannot. */
function reasonAgainst(side: Facing, { edges, periodic }: GasGrid): string | undefined {
  const axis = axisOf(side);
  if (axis === "y" && edges.y.length === 2) return "the flow has one dimension";
  return periodic?.includes(axis) ? `the grid is periodic in ${axis}` : undefined;
}

function facesOf(side: Facing, { edges }: GasGrid, centres: Points): Points {
  const places = edges[axisOf(side)];
  return {
    ...centres,
    [axisOf(side)]: side.di + side.dj > 0 ? places.slice(0, 1) : places.slice(-1),
  };
}

function checked(boundary: Boundary, key: KeyPath): Outside {
  const outside = typeof boundary === "string" ? { name: boundary } : boundary;
  requireKnownOptions<Outside>(outside, ["name", "wall", ...GAS_QUANTITIES], key);
  if (!BOUNDARY_NAMES.includes(outside.name))
    throw new InputError(`cannot be ${outside.name}.`, {
      key,
      hint: suggest(String(outside.name), BOUNDARY_NAMES),
    });
  const [extra] =
    Object.entries(outside).find(([name, value]) => name !== "name" && value !== undefined) ?? [];
  if (outside.name === "wall" && extra)
    throw new InputError("has no place on a wall.", { key: [...key, extra] });
  return outside;
}

/** Sets the conditions for time zero. Returns a function that brings those that vary to a later time [s]. */
export function bindBoundaries(
  gas: CabaretGas,
  grid: GasGrid,
  initial: GasFields,
  boundaries: Boundaries = {},
): (time: number) => void {
  const sides = typeof boundaries === "string" ? { name: boundaries } : boundaries;
  requireKnownOptions(sides, ["name", ...SIDES.map(({ name }) => name)], ["boundaries"]);
  const updates = SIDES.flatMap((side) => {
    const [reason, key] = [reasonAgainst(side, grid), ["boundaries", side.name]];
    const boundary = sides[side.name] ?? sides.name;
    if (reason && sides[side.name])
      throw new InputError(`has no place, because ${reason}.`, { key });
    if (reason || !boundary) return [];

    const { name: kind, wall = 0, ...given } = checked(boundary, key);
    const faces = facesOf(side, grid, gas.centres);
    const atStart = initialOn(initial, faces);
    const samplers = gasOf((name) => {
      const input = given[name];
      return input === undefined ? () => atStart[name] : samplerOf(input, faces, [...key, name]);
    });
    const wallsAt = samplerOf(wall, faces, [...key, "wall"]);
    const update = (time: number) =>
      gas.bound(side, {
        kind,
        outside: gasOf((name) => samplers[name](time)),
        walls: wallsAt(time),
      });
    update(0);
    const varies = [wall, ...Object.values(given)].some(
      (input) => toSource(input ?? 0).variation !== "steady",
    );
    return varies ? [update] : [];
  });
  return (time) => {
    for (const update of updates) update(time);
  };
}
