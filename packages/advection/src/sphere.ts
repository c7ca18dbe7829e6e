import { type Field, InputError, type SphereSpace, suggest } from "@rossby/core";
import { kernels } from "./kernels.generated.ts";

/** `cartesian` follows vectors in three dimensions. `angular` follows λ and θ, and loses an order at the poles. */
export const TRAJECTORIES = ["cartesian", "angular"] as const;
/** The coordinates in which points are traced back. `angular` loses an order at the poles. */
export type TrajectoryKind = (typeof TRAJECTORIES)[number];

/** The eastward and the northward speed [m/s]. */
export interface SphereWind {
  u: Field;
  v: Field;
}

/** A wind that blew `age` seconds before the present one. From the two, that at the middle of a step is extrapolated. */
export interface EarlierWind extends SphereWind {
  age: number;
}

/** Semi-Lagrangian transport (Zhu and Yang 2016). Its step is not limited by the crowding of meridians. */
export interface SphereTransport {
  /** Sets the wind of a streamfunction [m²/s], and returns its steepest gradient [1/s]. */
  windOf(wind: SphereWind, psi: Field): number;
  /**
   * Sets `out`, which must be another field, to a field's values where each point was one step [s] ago.
   * Trajectories have two stages, and the interpolation is bicubic and reaches across the poles.
   */
  carry(out: Field, field: Field, wind: SphereWind, step: number, earlier?: EarlierWind): void;
}

/** Prepares to carry fields along a wind on the sphere. */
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
  workspace.reserveScratch(6 * layout.row);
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
  const carriers = Array.from({ length: angular ? 2 : 3 }, () => space.create());
  const [carrierX, carrierY, carrierZ = carrierY] = carriers;
  const shears = workspace.doubles(bands);
  const differencing = library.record("SphereWind", { globe, shears });
  const tracing = library.record("Trajectories", {
    ...{ globe, carrierX, carrierY, carrierZ },
    angular: Number(angular),
  });

  return {
    windOf({ u, v }, psi) {
      space.wrap(psi);
      library.run("windOfSphere", differencing.set({ psi, u, v }), bands);
      return Math.sqrt(Math.max(...shears.values) / 2);
    },
    carry(out, field, { u, v }, step, earlier = { u, v, age: Number.POSITIVE_INFINITY }) {
      if (out === field) throw new RangeError("A field cannot be carried into itself.");
      const lead = step / (2 * earlier.age);
      tracing.set({ out, field, u, v, step, earlierU: earlier.u, earlierV: earlier.v, lead });
      library.run("formCarrier", tracing, bands);
      for (const carrier of carriers) space.wrap(carrier, angular && carrier === carrierY ? -1 : 1);
      space.wrap(field);
      library.run("carryOnSphere", tracing, bands);
    },
  };
}
