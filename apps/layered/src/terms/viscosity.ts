import { type Field, requireNumber } from "@rossby/core";
import { kernels } from "../kernels.generated.ts";
import type { Flow, Ocean } from "../ocean.ts";
import type { Term } from "./term.ts";
import { bindCellVorticity } from "./vorticity.ts";
import { storeWalls, type Walls } from "./walls.ts";

export interface ViscosityOptions {
  /** Default: `free-slip`. */
  walls?: Walls | undefined;
}

/** The cells' own vorticity ζ, and Laplacians of it that honour the walls. */
function bindDiffusion(ocean: Ocean, walls: Walls = "free-slip") {
  const { space } = ocean;
  const { layout, layers, grid } = space;
  const library = space.workspace.load(kernels);
  const cellVorticity = bindCellVorticity(ocean);
  const vorticity = space.create("cell");
  const [inverseDx2, inverseDy2] = [1 / grid.dx ** 2, 1 / grid.dy ** 2];
  const job = library.record("Diffusion", {
    layout,
    layers,
    vorticity,
    inverseDx2,
    inverseDy2,
    ...storeWalls(space, walls),
  });
  const diffuse = (out: Field, accumulate: number, factor: number, field: Field) =>
    library.run("diffuse", job.set({ out, accumulate, factor, field }), space.bands * layers);

  return {
    /** The largest eigenvalue of −∇² [1/m²]. */
    largestEigenvalue: 4 * (inverseDx2 + inverseDy2),
    vorticityOf(flow: Flow): Field {
      cellVorticity.compute(vorticity, flow);
      job.set({ psi: flow.psi });
      return vorticity;
    },
    setLaplacian: (out: Field, field: Field) => diffuse(out, 0, 1, field),
    addLaplacian: (out: Field, factor: number, field: Field) => diffuse(out, 1, factor, field),
  };
}

/** Laplacian viscosity in every layer: ∂q/∂t = ν ∇²ζ, with ν in m²/s. */
export function viscosity(coefficient: number, { walls }: ViscosityOptions = {}): Term {
  requireNumber(coefficient, "nonNegative", ["friction", "viscosity"]);
  return {
    name: "viscosity",
    bind(ocean) {
      const { vorticityOf, addLaplacian, largestEigenvalue } = bindDiffusion(ocean, walls);
      return {
        addTo: (tendency, flow) => addLaplacian(tendency, coefficient, vorticityOf(flow)),
        dampingRate: coefficient * largestEigenvalue,
      };
    },
  };
}

/** Biharmonic viscosity in every layer: ∂q/∂t = −ν₄ ∇⁴ζ, with ν₄ in m⁴/s. */
export function biharmonicViscosity(coefficient: number, { walls }: ViscosityOptions = {}): Term {
  requireNumber(coefficient, "nonNegative", ["friction", "biharmonic"]);
  return {
    name: "biharmonic viscosity",
    bind(ocean) {
      const { vorticityOf, setLaplacian, addLaplacian, largestEigenvalue } = bindDiffusion(
        ocean,
        walls,
      );
      const laplacian = ocean.space.create("cell");
      return {
        addTo(tendency, flow) {
          setLaplacian(laplacian, vorticityOf(flow));
          addLaplacian(tendency, -coefficient, laplacian);
        },
        dampingRate: coefficient * largestEigenvalue ** 2,
      };
    },
  };
}
