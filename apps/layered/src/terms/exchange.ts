// Terms whose fields another model keeps up to date, such as the other fluid of a coupled one.

import { type Field, type FieldSpace, InputError } from "@rossby/core";
import { CELLS_AROUND, runsOf, storeRowList, wrapColumn } from "@rossby/core/internal";
import { kernels } from "../kernels.generated.ts";
import { cellEdges } from "../lattice.ts";
import type { Ocean } from "../ocean.ts";
import type { State } from "../state.ts";
import type { BoundTerm, CellSource, Term } from "./term.ts";

/** A term with some fields of its own in each model. */
export interface LiveTerm<Fields> extends Term {
  fieldsIn(ocean: Ocean): Fields;
}

function liveTerm<Fields>(
  name: string,
  bind: (ocean: Ocean) => { fields: Fields; term: BoundTerm },
): LiveTerm<Fields> {
  const known = new WeakMap<Ocean, Fields>();
  return {
    name,
    bind(ocean) {
      if (!ocean.coast || ocean.wallNodes || ocean.planet.f0 === 0)
        throw new InputError(`The term ${name} needs q on interior vertices, and an f0.`, {
          hint: "Use the scheme arakawa() or arakawaLeapfrog().",
        });
      const { fields, term } = bind(ocean);
      known.set(ocean, fields);
      return term;
    },
    fieldsIn(ocean) {
      const fields = known.get(ocean);
      if (!fields) throw new InputError(`This term ${name} is not among the model's.`);
      return fields;
    },
  };
}

/** The list of sources that the kernels take. */
export const storeCellSources = (
  { workspace }: FieldSpace,
  sources: readonly CellSource[],
): number =>
  sources.reduce(
    (next, source) => workspace.load(kernels).record("CellSource", { ...source, next }).address,
    0,
  );

/** The term of some sources. The quarter cells around an island's vertices give theirs to its circulation. */
function bindSources(
  { space }: Ocean,
  sources: readonly CellSource[],
  addOthers: (rate: State) => void,
): BoundTerm {
  const { workspace, layout, layers, bands, basin, grid, shores, rowStride } = space;
  const library = workspace.load(kernels);
  const job = library.record("CellSources", {
    layout,
    layers,
    sources: storeCellSources(space, sources),
  });
  const quarters = shores.islands.map(({ vertices }) =>
    Int32Array.from(
      vertices
        .flatMap(({ i, j }) => CELLS_AROUND.map(([di, dj]) => [i + di, j + dj]))
        .filter(([i, j]) => basin.isWet(i, j)),
      ([i, j]) => wrapColumn(grid, i) + j * rowStride,
    ),
  );

  function addToShores(rate: State): void {
    for (const { layer, weight, cells } of sources) {
      quarters.forEach((places, island) => {
        let sum = 0;
        for (let n = 0; n < places.length; n++) sum += cells.values[places[n]];
        rate.circulation[layer * quarters.length + island] +=
          (weight * sum * grid.dx * grid.dy) / 4;
      });
    }
    addOthers(rate);
  }
  return {
    addTo(rate) {
      library.run("addCellSources", job.set({ rate: rate.q }), bands * layers);
      addToShores(rate);
    },
    fused: { sources, addToShores },
  };
}

/** ∮ F · dl counterclockwise along the coast of each island, for a vector on vertices. */
function bindCoastIntegrals(space: FieldSpace, x: Field, y: Field): (out: Float64Array) => void {
  const { grid, rowStride } = space;
  const edges = space.shores.islands.length > 0 ? cellEdges(space) : [];
  const faces = edges
    .filter(({ island }) => island >= 0)
    .map(({ i, j, island, side: { di, dj } }) => ({
      island,
      values: (di === 0 ? x : y).values,
      first: i + Math.max(-di, 0) + (j + Math.max(-dj, 0)) * rowStride,
      along: di === 0 ? 1 : rowStride,
      weight: (di * grid.dy - dj * grid.dx) / 2,
    }));
  return (out) => {
    out.fill(0);
    for (const { island, values, first, along, weight } of faces)
      out[island] += weight * (values[first] + values[first + along]);
  };
}

export interface EkmanFields {
  /** The stress on the fluid over its density [m²/s²], on vertices. Set them, and then call `update`. */
  readonly stressX: Field;
  readonly stressY: Field;
  /** The upward velocity at the inner edge of the Ekman layer [m/s], on cells. */
  readonly pumping: Field;
  update(): void;
}

/**
 * A stress τ on the top or on the bottom layer: ∂q/∂t = curl τ / H, and dΓ/dt = ∮ τ · dl / H. The
 * curl is taken on cells and averaged to vertices, and the two obey Stokes's theorem exactly.
 */
export function ekmanLayer(side: "top" | "bottom"): LiveTerm<EkmanFields> {
  return liveTerm("stress", (ocean) => {
    const { space, planet, layers } = ocean;
    const { workspace, layout, grid, bands } = space;
    const [layer, sign] = side === "top" ? [0, 1] : [space.layers - 1, -1];
    const depth = layers.thickness[layer];
    const [x, y] = [space.create("vertex", 1), space.create("vertex", 1)];
    const pumping = space.create("cell", 1);
    const library = workspace.load(kernels);
    const job = library.record("Curl", {
      layout,
      x,
      y,
      out: pumping,
      land: space.land.cell,
      zonal: sign / (2 * planet.f0 * grid.dx),
      meridional: sign / (2 * planet.f0 * grid.dy),
    });
    const integrate = bindCoastIntegrals(space, x, y);
    const integrals = new Float64Array(space.shores.islands.length);
    function update(): void {
      library.run("curlOnCells", job, bands);
      space.wrap(pumping);
      integrate(integrals);
    }
    const source = { layer, weight: (sign * planet.f0) / depth, cells: pumping };
    const term = bindSources(ocean, [source], ({ circulation }) => {
      for (let n = 0; n < integrals.length; n++)
        circulation[layer * integrals.length + n] += integrals[n] / depth;
    });
    return { fields: { stressX: x, stressY: y, pumping, update }, term };
  });
}

export interface EntrainmentFields {
  /** The upward flow through the interface [m/s], on cells and zero on land. Set it, and then call `update`. */
  readonly velocity: Field;
  /** Its mean over each sea. */
  readonly means: Float64Array;
  update(): void;
}

/** Finds the mean of a field over each sea, and removes it if that is asked for. */
function bindSeaMeans(space: FieldSpace, field: Field, removes: boolean) {
  const { workspace, layout, basin, grid, shores, bands } = space;
  const seas: number[] = [];
  const runs = storeRowList(workspace, grid.ny, (j, add) => {
    for (const { begin, end } of runsOf(basin.wet, grid.nx, j, 1)) {
      add(begin, end);
      seas.push(shores.seaOfCell[j * grid.nx + begin]);
    }
  });
  const numbers = workspace.doubles(seas.length);
  const library = workspace.load(kernels);
  const job = library.record("Runs", { layout, field, runs, numbers });
  return (means: Float64Array): void => {
    library.run("sumRuns", job, bands);
    means.fill(0);
    for (let n = 0; n < seas.length; n++)
      means[seas[n]] += numbers.values[n] / shores.seaSizes[seas[n]];
    if (!removes) return;
    for (let n = 0; n < seas.length; n++) numbers.values[n] = means[seas[n]];
    library.run("lowerRuns", job, bands);
    means.fill(0);
  };
}

/**
 * A flow W through the interface below the layer `upper`, counted from 0: ∂q/∂t = ∓f0 W/H above and
 * below it. The interface sinks at the mean of W, unless `update` removes that to keep the volumes.
 */
export function entrainment(
  upper: number,
  { keepVolumes = false }: { keepVolumes?: boolean } = {},
): LiveTerm<EntrainmentFields> {
  return liveTerm("entrainment", (ocean) => {
    const { space, planet, layers } = ocean;
    const gravity = layers.reducedGravity?.[upper];
    if (gravity === undefined) throw new InputError(`There is no interface below layer ${upper}.`);
    const velocity = space.create("cell", 1);
    const means = new Float64Array(space.shores.seaSizes.length);
    const findMeans = bindSeaMeans(space, velocity, keepVolumes);
    function update(): void {
      findMeans(means);
      space.wrap(velocity);
    }
    const sources = [-1, 1].map((sign, n) => ({
      layer: upper + n,
      weight: (sign * planet.f0) / layers.thickness[upper + n],
      cells: velocity,
    }));
    const term = bindSources(ocean, sources, (rate) => {
      for (let n = (upper + 1) * means.length; n < rate.means.length; n++)
        rate.means[n] -= (gravity / planet.f0) * means[n % means.length];
    });
    return { fields: { velocity, means, update }, term };
  });
}
