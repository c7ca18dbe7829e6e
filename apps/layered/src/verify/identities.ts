// What the layered equations give exactly, on oblong cells with three unequal layers.
import { arakawa } from "@rossby/advection";
import { hours, km, pointsOf, sample } from "@rossby/core";
import { leapfrog } from "@rossby/integrators";
import { type Check, checksOf, judge } from "@rossby/runner";
import { layeredModel } from "../model.ts";
import { scaledModel } from "../scaled/model.ts";
import { scalesOf } from "../scaled/scales.ts";
import { bottomDrag } from "../terms/drag.ts";
import { heating } from "../terms/heating.ts";
import { biharmonicViscosity } from "../terms/viscosity.ts";
import { wind } from "../terms/wind.ts";
import { interfaceLevels, largest, psiAfter, relativeError, threeDigits } from "./figures.ts";

const NAME = "D. Identities";
const [LX, LY] = [km(4200), km(3000)];
const [STEPS, STEP] = [200, hours(3)];
const [DRAG, BIHARMONIC, PUMPING] = [1e-7, 1e13, 1e-6];
const METHOD = { scheme: arakawa(), stepper: leapfrog(), threads: 1 };
const BASIN = {
  grid: { nx: 30, ny: 26, lx: LX, ly: LY },
  planet: { f0: 1e-4, beta: 2e-11 },
  layers: { thickness: [500, 1200, 3300], reducedGravity: [0.02, 0.008] },
  ...METHOD,
};

// Lopsided patterns, with x and y in units of the basin's width from south to north.
type Pattern = (x: number, y: number) => number;
const gyres: Pattern = (x, y) => -Math.sin(2 * Math.PI * y) * (1 + x) - 0.4;
const sinking: Pattern = (x, y) => -0.5 * x * y;
const seamount: Pattern = (x, y) => 0.06 * Math.exp(-20 * ((x - 0.5) ** 2 + (y - 0.6) ** 2));
const inSi =
  (pattern: Pattern, unit: number): Pattern =>
  (x, y) =>
    unit * pattern(x / LY, y / LY);

function* radiusChecks(): Generator<Check> {
  const [upper, lower, gravity] = [700, 4300, 0.02];
  const layers = { thickness: [upper, lower], reducedGravity: [gravity] };
  const { radii, ocean } = layeredModel({ ...BASIN, layers });
  const exact = Math.sqrt((gravity * upper * lower) / (upper + lower)) / BASIN.planet.f0;
  const [barotropic, baroclinic] = ocean.modes.eigenvalues;
  yield checksOf(NAME).vanishing(
    "two layers: barotropic λ / baroclinic λ",
    barotropic / baroclinic,
  );
  yield checksOf(NAME).vanishing("two layers: error of the radius", radii[0] / exact - 1);
}

function volumeDrift(): number {
  const model = layeredModel({ ...BASIN, terms: [wind({ ekmanPumping: inSi(gyres, PUMPING) })] });
  psiAfter(model, STEPS, STEP);
  const levels = interfaceLevels(model);
  return largest(levels.means) / levels.largest;
}

/** −ν∇⁶ψ = ν K⁶ ψ for a sine mode, where K² = Σ (2/h)² sin²(kh/2) over the two directions. */
function frictionError(): number {
  const [k, l] = [(7 * Math.PI) / LX, (5 * Math.PI) / LY];
  const mode = (x: number, y: number) => 1e4 * Math.sin(k * x) * Math.sin(l * y);
  const model = layeredModel({ ...BASIN, layers: { thickness: [5000] }, initial: { psi: [mode] } });
  const { space, states } = model.ocean;
  const [state, rate] = [states.create(), states.create()];
  state.q.write(model.read("q"));
  const psi = space.create("vertex").write(model.read("psi"));
  biharmonicViscosity(BIHARMONIC)
    .bind(model.ocean)
    .addTo(rate, { ...state, psi, time: 0 });
  space.clearLand(rate.q);

  const squared = (wavenumber: number, h: number) =>
    ((2 / h) * Math.sin((wavenumber * h) / 2)) ** 2;
  const eigenvalue = BIHARMONIC * (squared(k, space.grid.dx) + squared(l, space.grid.dy)) ** 3;
  const exact = sample((x, y) => eigenvalue * mode(x, y), pointsOf(space.grid, "vertex"));
  return relativeError(rate.q.read(), exact);
}

/** With every term at work, and a typical speed that is not Sverdrup's. */
function scaledDifference(): number {
  const { scaled, layers, units } = scalesOf({ ...BASIN, pumping: PUMPING, speed: 0.03 });
  const dimensional = layeredModel({
    ...BASIN,
    bottom: inSi(seamount, units.depth),
    terms: [
      wind({ ekmanPumping: inSi(gyres, PUMPING) }),
      heating({ velocity: [inSi(sinking, PUMPING), 0.1 * PUMPING] }),
      bottomDrag(DRAG),
      biharmonicViscosity(BIHARMONIC),
    ],
  });
  const pure = scaledModel({
    ...METHOD,
    grid: { ...BASIN.grid, lx: LX / LY, ly: 1 },
    scaled,
    layers,
    bottom: seamount,
    ekmanPumping: gyres,
    crossFlow: [sinking, 0.1],
    terms: [
      bottomDrag(DRAG * units.time),
      biharmonicViscosity((BIHARMONIC * units.time) / LY ** 4),
    ],
  });
  return relativeError(
    psiAfter(pure, STEPS, STEP / units.time).map((value) => value * units.psi),
    psiAfter(dimensional, STEPS, STEP),
  );
}

function speedOverRelief(): number {
  const terms = [bottomDrag(DRAG), biharmonicViscosity(BIHARMONIC)];
  const model = layeredModel({ ...BASIN, bottom: inSi(seamount, 5000), terms });
  psiAfter(model, STEPS, STEP);
  return model.diagnose().max_speed;
}

function* scaleChecks(): Generator<Check> {
  const name = "Scales for L = 3000 km, H = 5 km and w* = 1e-6 m/s";
  const { pseudoRadius, sverdrupSpeed, scaled } = scalesOf({ ...BASIN, pumping: PUMPING });
  const figures = [
    ["L_T (km)", pseudoRadius / 1000, 70, "published"],
    ["U_S (mm/s)", sverdrupSpeed * 1000, 1, "published"],
    ["R", scaled.rossby, 5.56e-6, "computed"],
  ] as const;
  for (const [quantity, computed, reference, source] of figures)
    yield judge({ name, quantity, computed, reference, source, tolerance: threeDigits(reference) });
}

export function* identityChecks(): Generator<Check> {
  yield* radiusChecks();
  yield checksOf(NAME).vanishing("drift of the interfaces' mean heights", volumeDrift());
  yield checksOf(NAME).vanishing("error of ∇⁶ friction on a sine mode", frictionError());
  yield checksOf(NAME).vanishing("scaled run against dimensional run", scaledDifference());
  yield checksOf(NAME).vanishing("speed after rest over a seamount (m/s)", speedOverRelief());
  yield* scaleChecks();
}
