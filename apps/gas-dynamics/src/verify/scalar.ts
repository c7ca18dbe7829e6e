// Tests A and B of Karabasov and Goloviznin (2007), of the scalar scheme that the ocean also has.
import { cabaretDispersion, cabaretLine } from "@rossby/advection";
import { cabaretResolution } from "@rossby/advection/internal";
import { type Check, type CheckOptions, checksOf } from "@rossby/runner";

export function* dispersionChecks(): Generator<Check> {
  const { near, atMost, atLeast } = checksOf("A. Cells in a wave, for a phase error of 0.001");
  const rows = [
    [0.1, 16.8, 20],
    [0.4, 9.2, 9],
    [0.6, 8.1, 9],
    [0.9, 8.2, 9],
  ];
  for (const [courant, computed, published] of rows) {
    const cells = cabaretResolution(courant, 1e-3);
    yield near(`C = ${courant}`, cells, computed, "computed", 0.05);
    yield atMost(published, `C = ${courant}, rounded`, Math.round(cells), published);
  }
  const speeds = rows.flatMap(([courant]) =>
    Array.from(
      { length: 100 },
      (_, n) => cabaretDispersion((Math.PI * (n + 1)) / 100, courant).groupSpeed,
    ),
  );
  yield atLeast(0, "least group speed", Math.min(...speeds), 1, "exact");
}

const COURANTS = [0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9];
const [PERIOD, JOURNEY] = [160, 800];

/** The wavelength, the half width, the cells in a unit of length, and the published error for each Courant number. */
const PACKETS: [number, number, number, number[]][] = [
  [8, 3, 4, [0.576, 0.416, 0.217, 0.104, 0.42, 0.564, 0.563, 0.421]],
  [8, 3, 8, [0.223, 0.148, 0.095, 0.052, 0.13, 0.169, 0.169, 0.129]],
  [8, 3, 16, [0.097, 0.067, 0.034, 0.026, 0.044, 0.054, 0.054, 0.0448]],
  [4, 9, 4, [1.0, 0.986, 0.756, 0.196, 1.51, 1.85, 1.85, 1.52]],
  [4, 9, 8, [0.756, 0.534, 0.262, 0.098, 0.454, 0.626, 0.62, 0.451]],
  [4, 9, 16, [0.27, 0.172, 0.108, 0.049, 0.135, 0.178, 0.177, 0.135]],
  [4, 9, 32, [0.112, 0.079, 0.038, 0.024, 0.045, 0.056, 0.056, 0.045]],
];

/** The relative L2 error. The paper's figures come out if the exact packet is sampled half a cell upstream. */
function packetError(wavelength: number, width: number, density: number, courant: number): number {
  const packet = (x: number) => Math.sin((2 * Math.PI * x) / wavelength) * 2 ** -((x / width) ** 2);
  const facesAt = (shift: number) =>
    Float64Array.from({ length: PERIOD * density }, (_, n) =>
      packet(n / density - PERIOD / 2 - shift),
    );
  const steps = Math.round((JOURNEY * density) / courant);
  const faces = facesAt(0);
  const cells = faces.map((face, n) => (face + faces[(n + 1) % faces.length]) / 2);
  const exact = facesAt((steps * courant) / density - JOURNEY);
  const final = cabaretLine(cells, { courant, steps, faces, bounds: "middle" });
  return Math.hypot(...final.map((value, n) => value - exact[n])) / Math.hypot(...exact);
}

export function* packetChecks({ full }: CheckOptions): Generator<Check> {
  for (const [wavelength, width, density, errors] of PACKETS) {
    if (density > 8 && !full) continue;
    const { near } = checksOf(`B. Wave packet (${wavelength}, ${width}), spacing 1/${density}`);
    for (const [n, courant] of COURANTS.entries()) {
      const error = packetError(wavelength, width, density, courant);
      yield near(
        `error at C = ${courant}`,
        error,
        errors[n],
        "published",
        Math.max(0.03 * errors[n], 0.002),
      );
    }
  }
}
