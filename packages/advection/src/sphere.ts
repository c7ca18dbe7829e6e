import { type Field, InputError, type SphereSpace, suggest } from "@rossby/core";
import { kernels } from "./kernels.generated.ts";

/** `cartesian` follows vectors in three dimensions. `angular` follows λ and θ, and loses an order at the poles. */
export const TRAJECTORIES = ["cartesian", "angular"] as const;
export type TrajectoryKind = (typeof TRAJECTORIES)[number];

/** The eastward and the northward speed [m/s]. */
export interface SphereWind {
  u: Field;
  v: Field;
}

/** Semi-Lagrangian transport (Zhu and Yang 2016). Its step is not limited by the crowding of meridians. */
export interface SphereTransport {
  /** Sets the wind of a streamfunction [m²/s], and returns its steepest gradient [1/s]. */
  windOf(wind: SphereWind, psi: Field): number;
  /**
   * Finds where each point was one step [s] ago, in two stages. The wind at the middle of the step is
   * extrapolated from one that blew `age` seconds before the present one; without that it is the present one.
   */
  trace(wind: SphereWind, step: number, earlier?: SphereWind, age?: number): void;
  /** Sets `out`, which must be another field, to a field's values at those departure points: bicubic, and across the poles. */
  carry(out: Field, field: Field): void;
}

export function sphereTransport(
  space: SphereSpace,
  trajectories: TrajectoryKind = "cartesian",
): SphereTransport {
  if (!TRAJECTORIES.includes(trajectories))
    throw new InputError(`cannot be ${trajectories}.`, {
      key: ["trajectories"],
      hint: suggest(trajectories, TRAJECTORIES),
    });
  const { workspace, layout, radius, longitudes, latitudes, bands } = space;
  const library = workspace.load(kernels);
  workspace.reserveScratch(3 * layout.row);
  const globe = library.record("Globe", {
    ...layout,
    radius,
    columns: workspace.doubles(longitudes.map((_, i) => i)),
    cosLambda: workspace.doubles(longitudes.map(Math.cos)),
    sinLambda: workspace.doubles(longitudes.map(Math.sin)),
    cosTheta: workspace.doubles(latitudes.map(Math.cos)),
    sinTheta: workspace.doubles(latitudes.map(Math.sin)),
  });
  const angular = trajectories === "angular";
  const [columns, rows] = [space.create(), space.create()];
  const carriers = Array.from({ length: angular ? 2 : 3 }, () => space.create());
  const [carrierX, carrierY, carrierZ = 0] = carriers;
  const shears = workspace.doubles(bands);
  const differencing = library.record("SphereWind", { globe, shears });
  const sampling = library.record("SphereSampling", { globe, columns, rows });
  const tracing = library.record("Trajectories", {
    ...{ globe, columns, rows, carrierX, carrierY, carrierZ },
    angular: Number(angular),
  });

  return {
    windOf({ u, v }, psi) {
      space.wrap(psi);
      library.run("windOfSphere", differencing.set({ psi, u, v }), bands);
      return Math.sqrt(Math.max(...shears.values) / 2);
    },
    trace({ u, v }, step, earlier = { u, v }, age = step) {
      tracing.set({ u, v, step, earlierU: earlier.u, earlierV: earlier.v, lead: step / (2 * age) });
      library.run("formCarrier", tracing, bands);
      for (const carrier of carriers) space.wrap(carrier, angular && carrier === carrierY ? -1 : 1);
      library.run("traceBack", tracing, bands);
    },
    carry(out, field) {
      if (out === field) throw new RangeError("A field cannot be carried into itself.");
      space.wrap(field);
      library.run("sampleCubically", sampling.set({ field, out }), bands);
    },
  };
}
