// What a rate of change (q̇, Γ̇, ṁ) of the state does to the energy, the enstrophy and the PV.
import { type Field, pointsOf } from "@rossby/core";
import { runsOf, storeRowList } from "@rossby/core/internal";
import { kernels } from "../kernels.generated.ts";
import type { Flow, Ocean } from "../ocean.ts";
import { onShore } from "../output/islands.ts";
import type { State } from "../state.ts";
import { fixedPv } from "../surroundings.ts";

/** Means over the volume of the sea, as in the diagnostics. */
export interface Effects {
  /** dE/dt [m²/s³] */
  energy: number;
  /** ⟨q q̇⟩ [1/s³] */
  enstrophy: number;
  /** ⟨b q̇⟩, where b is the background PV [1/s³]. */
  background: number;
  /** ⟨q̇⟩ over each layer [1/s²]. */
  pv: number[];
}

/** b = β (y − ly/2), plus f0 h/H in the bottom layer and the PV of a background flow [1/s]. */
export function backgroundOf(ocean: Ocean): Field {
  const { space, states, planet } = ocean;
  const { x, y } = pointsOf(space.grid, states.position);
  const field = fixedPv(ocean) ?? space.create(states.position);
  const northOf = (n: number) => y[Math.floor(n / x.length) % y.length] - space.grid.ly / 2;
  return field.write(field.read().map((fixed, n) => planet.beta * northOf(n) + fixed));
}

/** The wet cells or the interior vertices, each once, in runs with their sea. */
function storePoints({ space: { workspace, basin, grid, shores }, states }: Ocean): number {
  const { nx, ny } = grid;
  const [mask, width] = states.position === "cell" ? [basin.wet, nx] : [basin.interior, nx + 1];
  return storeRowList(workspace, ny, (j, add) => {
    for (const { begin, end } of runsOf(mask, width, j, 1).filter((run) => run.begin < nx)) {
      add(begin, Math.min(end, nx));
      add(shores.seaOfCell[j * nx + begin], 0);
    }
  });
}

/** Σ_seas ψ_outer (S ṁ) A − Σ_islands (ψ_island − ψ_outer) Γ̇ in one layer [m⁴/s³]. */
function shoreWork({ space, modes }: Ocean, rate: State, psi: Field, layer: number): number {
  const { all, islands, seaSizes } = space.shores;
  let work = 0;
  if (all.length === 0) return 0;
  seaSizes.forEach((cells, sea) => {
    let stretched = 0;
    for (let k = 0; k < modes.count; k++)
      stretched +=
        modes.stretching[layer * modes.count + k] * rate.means[k * seaSizes.length + sea];
    work += onShore(psi, all[sea], layer) * stretched * cells * space.grid.dx * space.grid.dy;
  });
  islands.forEach((island, n) => {
    const rise = onShore(psi, island, layer) - onShore(psi, all[island.sea], layer);
    work -= rise * rate.circulation[layer * islands.length + n];
  });
  return work;
}

/** dE/dt · volume = Σ_layers H [ −Σ_points (ψ − ψ_outer) q̇ dx dy + the work on the shores ]. */
export function bindEffects(ocean: Ocean, background: Field): (rate: State, flow: Flow) => Effects {
  const { workspace, layout, layers, bands, basin, grid, shores } = ocean.space;
  const { thickness } = ocean.layers;
  const depth = thickness.reduce((sum, h) => sum + h);
  const library = workspace.load(kernels);
  const outer = workspace.doubles(shores.seaSizes.length * layers);
  const results = workspace.doubles(4 * bands * layers);
  const job = library.record("Products", {
    layout,
    layers,
    onCells: Number(ocean.states.position === "cell" && !ocean.centred),
    points: storePoints(ocean),
    background,
    outer,
    results,
  });

  function areaMean(product: number, layer: number): number {
    let sum = 0;
    for (let band = 0; band < bands; band++)
      sum += results.values[4 * (band * layers + layer) + product];
    return sum / basin.wetCount;
  }
  const overDepth = (of: (layer: number) => number) =>
    thickness.reduce((sum, h, layer) => sum + h * of(layer), 0) / depth;

  return (rate, flow) => {
    const [{ psi }, { q }] = [flow.centres ?? flow, flow];
    for (let n = 0; n < outer.values.length && shores.all.length > 0; n++)
      outer.values[n] = onShore(psi, shores.all[Math.floor(n / layers)], n % layers);
    library.run("sumProducts", job.set({ rate: rate.q, psi, q }), bands * layers);
    const onWalls = (layer: number, field?: Field) =>
      (ocean.wallNodes?.sum(layer, rate.q, field) ?? 0) / basin.wetCount;
    const area = basin.wetCount * grid.dx * grid.dy;
    return {
      energy: overDepth((layer) => shoreWork(ocean, rate, psi, layer) / area - areaMean(0, layer)),
      enstrophy: overDepth((layer) => areaMean(1, layer) + onWalls(layer, q)),
      background: overDepth((layer) => areaMean(2, layer) + onWalls(layer, background)),
      pv: thickness.map((_, layer) => areaMean(3, layer) + onWalls(layer)),
    };
  };
}
