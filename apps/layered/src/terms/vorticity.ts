import type { Field } from "@rossby/core";
import { storeZeroRuns } from "@rossby/core/internal";
import { kernels } from "../kernels.generated.ts";
import type { Flow, Ocean } from "../ocean.ts";

/** Relative vorticity as q holds it: ζ = q + Sψ [1/s], where a cell's ψ is the mean of its corners. */
export function bindVorticity({ space, states, modes }: Ocean) {
  const { workspace, layout, layers, bands } = space;
  const library = workspace.load(kernels);
  const kernel = `${states.position}Vorticity` as const;
  const corners = states.position === "cell" ? 4 : 1;
  const stretching = workspace.reals(modes.stretching.map((entry) => entry / corners));
  const job = library.record("Vorticity", { layout, layers, stretching });
  workspace.reserveScratch(2 * space.rowBytes);

  return {
    /** out = ζ in every layer. */
    compute(out: Field, { q, psi }: Flow): void {
      job.set({ out, q, psi, firstLayer: 0, accumulate: 0 });
      library.run(kernel, job, bands * layers);
    },
    /** out += factor · ζ in the bottom layer. */
    addAtBottom(out: Field, factor: number, { q, psi }: Flow): void {
      job.set({ out, q, psi, firstLayer: layers - 1, accumulate: 1, factor });
      library.run(kernel, job, bands);
    },
  };
}

/** Relative vorticity as ∇²ψ on interior vertices, averaged to cells [1/s]. */
export function bindAveragedVorticity({ space }: Ocean) {
  const { workspace, layout, layers, bands, basin, grid } = space;
  const library = workspace.load(kernels);
  const walls = storeZeroRuns(workspace, basin.interior, grid.nx + 1);
  const job = library.record("AveragedVorticity", { layout, walls });
  workspace.reserveScratch(2 * space.rowBytes);

  return {
    addAtBottom(out: Field, factor: number, { psi }: Flow): void {
      const [zonal, meridional] = [factor / (4 * grid.dx ** 2), factor / (4 * grid.dy ** 2)];
      job.set({ out: out.layer(layers - 1), psi: psi.layer(layers - 1), zonal, meridional });
      library.run("addAveragedVorticity", job, bands);
    },
  };
}
