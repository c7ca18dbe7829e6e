// The waves that grow on a layered ocean's background flow.
import {
  blaming,
  createGrid,
  type FieldInput,
  finish,
  type Grid,
  InputError,
  requireNumber,
  type Work,
} from "@rossby/core";
import type { Plane, StackStability } from "@rossby/vertical";
import {
  boxWaves,
  type Jet,
  requireInBox,
  searchOf,
  studyStack,
  type UniformFlow,
} from "@rossby/vertical/internal";
import { checkBackground, profileOf } from "../background.ts";
import type { LayeredOptions } from "../options.ts";

/** A layered ocean, and the waves that `layeredStability` tries on it. */
export interface StabilityOptions extends LayeredOptions {
  /** Default: the waves of the box. `across` is the number of waves in y that make up a mode on a jet. */
  wavenumbers?: (Plane & { across?: number | undefined }) | undefined;
}

/** The waves that grow on a layered ocean's background flow. */
export interface LayeredStability extends StackStability {
  /** ψ of the fastest mode in each layer, with some largest speed [m/s] across its crests. It suits `initial.psi`. */
  mode(speed: number): FieldInput[];
}

/** The unknowns of a jet's eigenproblem, by default and at most. */
const UNKNOWNS = { usual: 192, most: 1200 };

function checkOcean({ land, surface }: StabilityOptions, { periodic }: Grid): void {
  const hint = "The analysis is of a zonal flow in a periodic box, or in a channel without land.";
  if (!periodic) throw new InputError("must be x or xy.", { key: ["grid", "periodic"], hint });
  if (land !== undefined)
    throw new InputError("has no place here.", { key: ["geometry", "land"], hint });
  if (surface)
    throw new InputError("has no stability analysis.", {
      key: ["surface"],
      hint: "For buoyancy on lids, use model: stability.",
    });
}

function flowOf(
  { background = {}, layers, wavenumbers = {} }: StabilityOptions,
  grid: Grid,
): UniformFlow | Jet {
  const u = layers.thickness.map(
    (_, n) => (y: Float64Array) =>
      blaming(["background", "u", n], () => profileOf(grid, background.u?.[n] ?? 0, y)),
  );
  const rows = new Float64Array(4 * grid.ny).map((_, j) => ((j + 0.5) * grid.dy) / 4);
  const speeds = u.map((speedsAt) => speedsAt(rows));
  if (speeds.every((values) => values.every((value) => value === values[0])))
    return { u: speeds.map(([first]) => first), v: background.v };

  const refusal = (key: string[]) =>
    new InputError("has no place beside a u that varies with y.", { key });
  if (background.v) throw refusal(["background", "v"]);
  if (background.slope?.x) throw refusal(["background", "slope", "x"]);
  if (wavenumbers.l && ("from" in wavenumbers.l || wavenumbers.l.some(Boolean)))
    throw refusal(["wavenumbers", "l"]);
  const key = ["wavenumbers", "across"];
  const usual = Math.max(
    Math.min(Math.floor(UNKNOWNS.usual / u.length), Math.max(grid.ny, 64), 128),
    16,
  );
  const size = requireNumber(wavenumbers.across ?? usual, "count", key);
  if (size * u.length > UNKNOWNS.most)
    throw new InputError(
      `times the layers must be at most ${UNKNOWNS.most}, not ${size * u.length}.`,
      { key },
    );
  return { u, size, width: grid.ly, periodic: grid.periodic === "xy" };
}

/** In a channel l is that of sin(l y). Waves that lean both ways differ only if the background is not zonal. */
function usualWaves(
  { background = {} }: StabilityOptions,
  { nx, ny, lx, ly, periodic }: Grid,
  isJet: boolean,
) {
  const k = boxWaves(lx, nx, isJet ? 32 : 128);
  if (isJet) return { k: k.slice(1), l: [0] };
  if (periodic === "x") return { k: k.slice(1), l: boxWaves(2 * ly, 2 * ny, 32).slice(1) };
  const l = boxWaves(ly, ny, 64);
  if (!background.v && !background.slope?.x) return { k: k.slice(1), l };
  return {
    k,
    l: [
      ...l
        .slice(1)
        .map((each) => -each)
        .reverse(),
      ...l,
    ],
  };
}

function noticesOf(
  { terms = [], bottom, walls = "free-slip" }: StabilityOptions,
  grid: Grid,
): string[] {
  const others = terms.filter(({ damping }) => !damping).map(({ name }) => name);
  return [
    others.length > 0 &&
      `The stability analysis leaves out ${others.join(", ")}: it has only linear drag and viscosity.`,
    bottom !== undefined &&
      "The stability analysis leaves out geometry.bottom. A uniform slope can be given as background.slope.",
    walls !== "free-slip" &&
      grid.periodic === "x" &&
      "The stability analysis takes the walls as free-slip.",
  ].filter((notice) => notice !== false);
}

/** Checks the options. The analysis is left as work to do. */
export function studyLayers(options: StabilityOptions) {
  const {
    planet,
    layers,
    background = {},
    terms = [],
    wavenumbers: { across, ...plane } = {},
  } = options;
  const grid = createGrid(options.grid);
  checkOcean(options, grid);
  checkBackground(grid, layers.thickness.length, background);
  const flow = flowOf(options, grid);
  const isJet = "width" in flow;
  const usual = usualWaves(options, grid, isJet);
  const sine = !isJet && grid.periodic === "x";
  const search = searchOf(
    { ...plane, ...(sine && plane.k && { l: plane.l ?? usual.l.slice(0, 1) }) },
    usual,
  );
  const dampings = terms.flatMap(({ damping }) => damping ?? []);
  const friction = (square: number, layer: number) =>
    dampings.reduce(
      (sum, each) =>
        sum +
        (each.layers === "all" || layer === layers.thickness.length - 1
          ? each.rate(square, grid)
          : 0),
      0,
    );

  function* work(): Work<LayeredStability> {
    const found = yield* studyStack(
      { planet, layers, slope: background.slope, friction },
      flow,
      search,
    );
    const mode = (speed: number) => {
      const { k, l } = requireInBox(found.fastest, sine ? { ...grid, ly: 2 * grid.ly } : grid);
      const scale =
        requireNumber(speed, "nonNegative", ["initial", "mode", "speed"]) /
        (sine ? k : Math.hypot(k, l));
      const rows = new Map<number, ReturnType<typeof found.structure>>();
      return layers.thickness.map((_, layer) => (x: number, y: number) => {
        const row = rows.get(y) ?? found.structure(y);
        rows.set(y, row);
        const [envelope, phase] = sine ? [Math.sin(l * y), k * x] : [1, k * x + l * y];
        return (
          scale *
          envelope *
          (row[layer].real * Math.cos(phase) - row[layer].imaginary * Math.sin(phase))
        );
      });
    };
    return { ...found, mode };
  }
  return { flow, search, notices: noticesOf(options, grid), work: work() };
}

/** The growth rates of the ocean that `layeredModel` builds from the same options. */
export function layeredStability(options: StabilityOptions): LayeredStability {
  const { notices, work } = studyLayers(options);
  const found = finish(work);
  return { ...found, notices: [...notices, ...found.notices] };
}
