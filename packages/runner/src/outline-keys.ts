// The keys of a basin that is to be meshed, for any model on a mesh.

import {
  blaming,
  formatLength,
  formatNumber,
  InputError,
  type KeyPath,
  type Region,
} from "@rossby/core";
import { boundsOf } from "@rossby/core/internal";
import { parseQuantity, quantity, section } from "@rossby/io";
import { formulaIn, isQuantity, optional } from "@rossby/io/internal";
import {
  type Coast,
  coastFromCsv,
  coastFromGeoJson,
  coastFromRegion,
  createDomain,
  type Domain,
  type Mesh,
  mapDomain,
  meshQuality,
  type RegionCoast,
  readGmsh,
  regionSize,
  type Size,
} from "@rossby/mesh";
import * as z from "zod";
import { islandsKey, regionKeys } from "./basin-keys.ts";
import type { Environment, Fact } from "./definition.ts";
import { degreesKey, lengthsKey, type Project } from "./place-key.ts";

const ring = z.array(lengthsKey).min(3);
const length = quantity("m", "positive");

const tidying = {
  islands: islandsKey,
  inside: optional(
    degreesKey,
    "A point in the sea that is wanted, in the coast's own coordinates.",
    "the largest sea",
  ),
  dams: optional(
    z.array(z.array(degreesKey).min(2)),
    "Walls that close straits, each a line of such points from land to land.",
  ),
  smallestIsland: optional(
    quantity("m2", "nonNegative"),
    "Islands of less area are flooded.",
    "`mesh.size`²/4",
  ),
  narrowest: optional(
    quantity("m", "nonNegative"),
    "Narrower straits and inlets are closed.",
    "`mesh.size`/4",
  ),
};

/** The keys under `geometry`. */
export const outlineKeys = {
  polygon: optional(ring, "The corners of the basin."),
  islands: optional(z.array(ring), "The corners of each island in a polygon or a box."),
  region: optional(
    section({ ...regionKeys, ...tidying }),
    "A box on Earth with Natural Earth's coasts. Beside `coast`, it cuts that.",
  ),
  coast: optional(
    section({
      file: z.string().describe("GeoJSON or CSV, relative to the case file."),
      coordinates: optional(
        z.enum(["degrees", "plane"]),
        "Longitude and latitude, or x and y.",
        "`degrees` for GeoJSON, and by the header for CSV",
      ),
      polygons: optional(z.enum(["sea", "land"]), "What its polygons enclose.", "`sea`"),
      ...tidying,
    }),
    "A coast from a file.",
  ),
};

/** The forms of `mesh.grade` that give a size. */
export const gradeChoices = [
  length,
  section({
    size: length.describe("Of the cells on those walls."),
    walls: z.enum(["west", "east", "all"]).describe("The walls to refine along."),
  }),
] as const;

/** The keys under `mesh`. */
export const meshKeys = {
  size: optional(
    z
      .union([z.number().positive(), z.string()], {
        error: "must be a length, or a formula in x and y.",
      })
      .meta({ form: "formula", field: "m" }),
    "The typical edge, which may vary with x and y. A coast is simplified to it.",
    "what suits the basin",
  ),
  minAngle: optional(
    quantity("1", "nonNegative"),
    "The smallest angle of triangles to aim for, in degrees.",
    30,
  ),
  file: optional(z.string(), "A mesh from Gmsh, in place of the geometry."),
};

export interface OutlineCase {
  /** `unit` is the unit of length [m] of a scaled case. */
  geometry?:
    | (z.output<z.ZodObject<typeof outlineKeys>> & { unit?: number | undefined })
    | undefined;
  mesh?: z.output<z.ZodObject<typeof meshKeys>> | undefined;
  grid?: Partial<Record<"nx" | "ny" | "lx" | "ly", number | undefined>> | undefined;
}

/** A basin in the case's unit of length. */
export interface Outline {
  domain?: Domain;
  mesh?: Mesh;
  /** The box that formulas and files refer to. */
  box: { west: number; south: number; lx: number; ly: number };
  region?: Region | undefined;
  project?: Project | undefined;
  unproject?: ((x: number, y: number) => readonly [number, number]) | undefined;
  notices: string[];
}

/** Gives an error from the mesh package the case's key. */
export async function underKey<T>(key: KeyPath, action: () => T | Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const [first] = error.key ?? [];
    const own = ["inside", "dams", "longitude", "latitude"].includes(String(first)) ? [first] : [];
    throw new InputError(
      own.length > 0 || !error.key ? error.problem : `${error.key.join(".")} ${error.problem}`,
      { hint: error.hint, key: [...key, ...own] },
    );
  }
}

export function boxAround(points: Float64Array): Outline["box"] {
  const [[west, east], [south, north]] = [0, 1].map((axis) =>
    boundsOf(points.filter((_, n) => n % 2 === axis)),
  );
  return { west, south, lx: east - west, ly: north - south };
}

export function meshSizeOf(
  { mesh: { size } = {}, grid }: OutlineCase,
  box?: Outline["box"],
): Size | undefined {
  if (size === undefined)
    return box && grid?.nx
      ? Math.max((2 * box.lx) / grid.nx, (2 * box.ly) / (grid.ny ?? Number.POSITIVE_INFINITY))
      : undefined;
  if (typeof size === "number") return size;
  return blaming(["mesh", "size"], () => {
    if (isQuantity(size)) return parseQuantity(size, "m");
    const formula = formulaIn(size, ["x", "y", "lx", "ly"]);
    return (x, y) => formula([x, y, box?.lx ?? Number.NaN, box?.ly ?? Number.NaN]);
  });
}

function readCoast(
  resolved: OutlineCase,
  size: number | undefined,
  { readText }: Environment,
): Promise<Coast & Partial<RegionCoast>> {
  const { region, coast } = resolved.geometry ?? {};
  if (!coast)
    return underKey(["geometry", "region"], () => coastFromRegion({ ...(region as Region), size }));
  const { file, ...options } = coast;
  const { longitude, latitude, ...tidying } = region ?? {};
  const cut = longitude && latitude && { region: { longitude, latitude } };
  return underKey(["geometry", "coast"], () => {
    const text = readText(file);
    const isGeoJson = /^\s*\{/.test(text) || /json$/i.test(file);
    return (isGeoJson ? coastFromGeoJson : coastFromCsv)(text, {
      ...tidying,
      ...options,
      ...cut,
      size,
    });
  });
}

/** A coast from a region or a file, simplified to the mesh's size. */
async function chartedBasin(resolved: OutlineCase, environment: Environment): Promise<Outline> {
  const { geometry: { unit = 1 } = {} } = resolved;
  const size = meshSizeOf(resolved);
  const { domain, region, project, unproject, notices } = await readCoast(
    resolved,
    typeof size === "number" ? size * unit : undefined,
    environment,
  );
  const scaled = mapDomain(domain, (x, y) => [x / unit, y / unit]);
  const sides = region && regionSize(region);
  return {
    ...{ domain: scaled, region, notices },
    box: sides
      ? { west: 0, south: 0, lx: sides.lx / unit, ly: sides.ly / unit }
      : boxAround(scaled.outline.points),
    project:
      project &&
      ((east, north) => {
        const [x, y] = project(east, north);
        return [x / unit, y / unit];
      }),
    unproject: unproject && ((x, y) => unproject(x * unit, y * unit)),
  };
}

async function drawnBasin({
  geometry: { polygon, islands = [] } = {},
  grid: { lx = 0, ly = 0 } = {},
}: OutlineCase): Promise<Outline> {
  const outline = polygon ?? {
    points: [0, 0, lx, 0, lx, ly, 0, ly],
    tags: ["south", "east", "north", "west"],
  };
  await underKey(polygon ? ["geometry", "polygon"] : ["grid"], () => createDomain({ outline }));
  const domain = await underKey(["geometry", "islands"], () =>
    createDomain({ outline, holes: islands }),
  );
  return { domain, box: boxAround(domain.outline.points), notices: [] };
}

/** Refuses a case that gives its basin in no way, or in two. `others` are its model's own ways, by their keys. */
export function requireOneOutline(
  { geometry = {}, grid = {}, mesh = {} }: OutlineCase,
  others: Record<string, unknown> = {},
): void {
  const charted = geometry.coast ?? geometry.region;
  const sources = Object.entries({
    "geometry.polygon": geometry.polygon,
    [geometry.coast ? "geometry.coast" : "geometry.region"]: charted,
    "mesh.file": mesh.file,
    "grid.lx": grid.lx ?? grid.ly,
    ...others,
  })
    .filter(([, given]) => given !== undefined)
    .map(([key]) => key);
  if (sources.length === 0)
    throw new InputError("is missing.", {
      key: ["geometry"],
      hint: "Give a polygon, a region or a coast; or grid.lx and grid.ly; or mesh.file.",
    });
  if (sources.length > 1)
    throw new InputError(`cannot stand beside ${sources[0]}.`, { key: sources[1].split(".") });
  if ((grid.lx === undefined) !== (grid.ly === undefined))
    throw new InputError("needs both lx and ly.", { key: ["grid"] });
  if (geometry.islands && (charted || mesh.file))
    throw new InputError("belong to a polygon or a box.", { key: ["geometry", "islands"] });
  const other = Object.keys(mesh).find((name) => name !== "file");
  if (mesh.file && other)
    throw new InputError("has no place beside mesh.file.", { key: ["mesh", other] });
}

/** The basin of a case: a domain to be meshed, or the mesh of a file. */
export async function outlineOf(resolved: OutlineCase, environment: Environment): Promise<Outline> {
  const file = resolved.mesh?.file;
  if (file !== undefined) {
    const { mesh, notices } = await underKey(["mesh", "file"], () =>
      readGmsh(environment.readBytes(file)),
    );
    return { mesh, notices, box: boxAround(mesh.points) };
  }
  const { region, coast } = resolved.geometry ?? {};
  return region || coast ? chartedBasin(resolved, environment) : drawnBasin(resolved);
}

export function meshFacts(mesh: Mesh, length: (value: number) => string = formatLength): Fact[] {
  const { shortestEdge, meanEdge, longestEdge, smallestAngle } = meshQuality(mesh);
  const edges = [shortestEdge, meanEdge, longestEdge];
  const counts = `${mesh.cellCount} cells, ${mesh.pointCount} points, ${mesh.loops.length - 1} island(s)`;
  return [
    { name: "cells", label: "Mesh", value: mesh.cellCount, text: counts },
    {
      name: "edges",
      label: "Shortest, mean and longest edge",
      value: edges,
      text: edges.map(length).join(", "),
    },
    {
      name: "smallestAngle",
      label: "Smallest angle",
      value: smallestAngle,
      text: `${formatNumber(smallestAngle)}°`,
    },
  ];
}
