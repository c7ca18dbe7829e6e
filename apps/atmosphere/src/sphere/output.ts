import { type Clock, InputError } from "@rossby/core";
import { boundsOf, DEGREE, lagrangeWeights } from "@rossby/core/internal";
import type { Flow, Layout, Output } from "../atmosphere.ts";
import { pressureAxis } from "../heights.ts";
import type { Analysed } from "../verification.ts";
import type { Globe, Start } from "./options.ts";
import type { Stepper } from "./stepper.ts";

/** Each hemisphere is also scored beyond this latitude [degrees]. */
const SCORED_FROM = 20;

export function layoutOf({ space: { nx, ny }, points }: Globe): Layout {
  const indexOf = (i: number, j: number) => j * nx + (((i % nx) + nx) % nx);
  return {
    projection: "globe",
    axes: [
      {
        name: "lat",
        direction: "y",
        description: "latitude",
        units: "degrees_north",
        values: points.y,
      },
      {
        name: "lon",
        direction: "x",
        description: "longitude",
        units: "degrees_east",
        values: points.x,
      },
    ],
    constants: [],
    interpolatorAt(east, north) {
      if (!(Math.abs(north) <= 90 && Math.abs(east) <= 720))
        throw new InputError(`[${east}, ${north}] is not a longitude and a latitude.`);
      const [column, row] = [(east * nx) / 360, ((north + 90) * ny) / 180 - 0.5];
      // A wind's components change sign across a pole, so the stencil stays on this side of it.
      const south = Math.min(Math.max(Math.floor(row) - 1, 0), ny - 4);
      const west = Math.floor(column) - 1;
      const [across, up] = [column - west, row - south].map((at) =>
        lagrangeWeights([0, 1, 2, 3], at),
      );
      return (level) => {
        let sum = 0;
        for (let j = 0; j < 4; j++)
          for (let i = 0; i < 4; i++)
            sum += up[j] * across[i] * level[indexOf(west + i, south + j)];
        return sum;
      };
    },
  };
}

/** The forecast is the analysis, plus the height that balances the change in ψ. */
export function analysedOf(
  { space }: Globe,
  weather: NonNullable<Start["weather"]>,
  { psi }: Stepper,
): Analysed {
  const first = psi.read();
  const area = (name: string, counts: (latitude: number) => boolean) => ({
    name,
    weights: space.sample((_, theta) => (counts(theta / DEGREE) ? Math.cos(theta) : 0)),
  });
  return {
    ...weather,
    level: pressureAxis("level", "pressure", [weather.level]),
    forecast: () =>
      weather.balance
        .heightOf(psi.read().map((value, n) => value - first[n]))
        .map((rise, n) => weather.start[n] + rise),
    areas: [
      area("the globe", () => true),
      area(`north of ${SCORED_FROM}°N`, (latitude) => latitude > SCORED_FROM),
      area(`south of ${SCORED_FROM}°S`, (latitude) => latitude < -SCORED_FROM),
    ],
  };
}

const anomalyOf = ({ coriolis }: Globe, { q }: Stepper) =>
  q.read().map((value, n) => value - coriolis[n]);

export function outputsOf(
  globe: Globe,
  stepper: Stepper,
  analysed: Analysed | undefined,
): Output[] {
  function vorticity(): Float64Array {
    const psi = stepper.psi.read();
    return anomalyOf(globe, stepper).map((q, n) => q + globe.froude * psi[n]);
  }
  const optional = true;
  const outputs: Output[] = [
    { name: "psi", description: "streamfunction", units: "m2 s-1", read: () => stepper.psi.read() },
    {
      name: "q",
      description: "potential vorticity anomaly",
      units: "s-1",
      read: () => anomalyOf(globe, stepper),
    },
    {
      name: "pv",
      description: "potential vorticity",
      units: "s-1",
      optional,
      read: () => stepper.q.read(),
    },
    { name: "vorticity", description: "vorticity", units: "s-1", optional, read: vorticity },
    {
      name: "u",
      description: "eastward wind",
      units: "m s-1",
      optional,
      read: () => stepper.wind.u.read(),
    },
    {
      name: "v",
      description: "northward wind",
      units: "m s-1",
      optional,
      read: () => stepper.wind.v.read(),
    },
  ];
  if (!analysed) return outputs;
  return [
    {
      name: "height",
      description: "height",
      units: "m",
      on: analysed.level,
      read: analysed.forecast,
    },
    ...outputs,
  ];
}

/** ½ the mean of |∇ψ|² + Fψ², which is −½ that of ψ (∇²ψ − Fψ) [m²/s²]. */
export function energyOf(globe: Globe, stepper: Stepper): number {
  const psi = stepper.psi.read();
  return -globe.space.mean(anomalyOf(globe, stepper).map((q, n) => q * psi[n])) / 2;
}

export function diagnosticsOf(globe: Globe, stepper: Stepper): Flow["diagnostics"] {
  const { space } = globe;
  function strongestWind(): number {
    const v = stepper.wind.v.read();
    return Math.sqrt(boundsOf(stepper.wind.u.read().map((u, n) => u * u + v[n] * v[n]))[1]);
  }
  return [
    {
      name: "energy",
      description: "energy",
      units: "m2 s-2",
      read: () => energyOf(globe, stepper),
    },
    {
      name: "enstrophy",
      description: "potential enstrophy",
      units: "s-2",
      read: () => space.mean(stepper.q.read().map((q) => (q * q) / 2)),
    },
    {
      name: "pv_mean",
      description: "mean potential vorticity",
      units: "s-1",
      read: () => space.mean(stepper.q.read()),
    },
    { name: "wind_max", description: "strongest wind", units: "m s-1", read: strongestWind },
    {
      name: "shear_max",
      description: "steepest wind gradient",
      units: "s-1",
      read: () => stepper.shear,
    },
  ];
}

/** The errors in the potential vorticity, relative to the same norm of the exact wave's. */
export function waveErrorsOf(
  { space }: Globe,
  stepper: Stepper,
  wave: NonNullable<Start["wave"]>,
  clock: Clock,
): Flow["diagnostics"] {
  const relative = (norm: (values: Float64Array) => number) => () => {
    const exact = space.sample(wave.q(clock.time));
    return norm(stepper.q.read().map((q, n) => q - exact[n])) / (norm(exact) || 1);
  };
  return [
    {
      name: "error_l2",
      description: "error against the exact wave: rms",
      units: "1",
      read: relative((values) => Math.sqrt(space.mean(values.map((each) => each * each)))),
    },
    {
      name: "error_max",
      description: "error against the exact wave: largest",
      units: "1",
      read: relative((values) => boundsOf(values.map(Math.abs))[1]),
    },
  ];
}
