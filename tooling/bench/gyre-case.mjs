// The octagonal double gyre of Thiry et al. (2024), and its variants.
const SIDE = 5120e3;
const WAVENUMBER = (2 * Math.PI) / SIDE;

/** Twenty round islands, in uneven rows. */
function archipelago(radius) {
  const centres = Array.from({ length: 20 }, (_, n) => [
    SIDE * (0.2 + 0.15 * (n % 5) + 0.013 * Math.sin(5 * n)),
    SIDE * (0.2 + 0.2 * Math.floor(n / 5) + 0.05 * Math.sin(2.3 * n)),
  ]);
  return (x, y) => centres.some(([atX, atY]) => Math.hypot(x - atX, y - atY) < radius);
}

export const gyreStep = (cells) => (4000 * 256) / cells;

/** The options of `layeredModel`, given the library that has it. */
export function gyreOptions({ arakawa, bottomDrag, cabaret, leapfrog, wind }, cells, variant) {
  const corners = (x, y) =>
    Math.abs(x - SIDE / 2) + Math.abs(y - SIDE / 2) > SIDE * (0.75 - 0.5 / cells);
  const withIslands = (onIsland) => ({ land: (x, y) => corners(x, y) || onIsland(x, y) });
  const variants = {
    arakawa: { scheme: arakawa(), stepper: leapfrog() },
    cabaret: { scheme: cabaret() },
    islands: withIslands(archipelago(50e3)),
    "large-islands": withIslands(archipelago(100e3)),
  };
  return {
    grid: { nx: cells, ny: cells, lx: SIDE, ly: SIDE },
    land: corners,
    planet: { f0: 9.375e-5, beta: 1.754e-11 },
    layers: { thickness: [400, 1100, 2600], reducedGravity: [0.025, 0.0125], surfaceGravity: 9.81 },
    terms: [
      wind({ curl: (_, y) => -0.08 * WAVENUMBER * Math.sin(WAVENUMBER * y), density: 1000 }),
      bottomDrag(3.606e-8, { form: "vertex" }),
    ],
    ...variants[variant],
  };
}
