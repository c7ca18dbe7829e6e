import type { BuiltInCase } from "@rossby/runner";

const OCEAN = `planet: { f0: 6.875e-5, beta: 1.875e-11 } # f0 holds at mid-basin
layers: { thickness: [500], surfaceGravity: 0.03 } # a reduced gravity
wind: { stressX: -0.11*cos(2*pi*y/ly), density: 1000 }
friction: { viscosity: 300, walls: no-slip }
scheme: { name: wave-propagation, limiter: mc, splitting: strang }`;

const gyre = `# The double gyre of Kuang and Lee (2014), on cells of 20 km. The paper also has 40 km, and 10 km with
# a step of 6 minutes. On coarse grids the limiter changes the gyres' strength up to twofold.
model: shallow-water
title: A double gyre in shallow water
grid: { nx: 50, ny: 100, lx: 1000 km, ly: 2000 km }
${OCEAN}
time: { step: 24 minutes, end: 5 years }
`;

const pollutant = `# The pollutant of Kuang and Lee (2014): two blotchy discs, released in the spun-up gyre. The twenty years
# before that are most of its 900,000 steps. On 50 × 100 cells, a step of 24 minutes will do.
model: shallow-water
title: A pollutant in the double gyre
grid: { nx: 100, ny: 200, lx: 1000 km, ly: 2000 km }
${OCEAN}
tracers:
  pollutant:
    initial: hypot(x - 500 km, abs(y - 1000 km) - 500 km) < 150 km
    random: { seed: 1 } # times a random number in (0, 1]
    time: 20 years
time: { step: 12 minutes, end: 7660 days }
output: { every: 50 days, fields: [pollutant, height_anomaly] }
`;

const [cx, sx, cy, sy] = ["cos(2*pi*x)", "sin(2*pi*x)", "cos(2*pi*y)", "sin(2*pi*y)"];
const a = "(0.1 + 0.9*sin(pi/20*t))";
const growth = `(0.9*pi/20*cos(pi/20*t) + 0.08*pi^2*${a})`;
const slope = `pi/2*exp(${cx}*${cy})`;

const manufactured = `# The manufactured solution of Kuang and Lee (2014): with a = 0.1 + 0.9 sin(πt/20), the force keeps h as it
# is and the velocity in proportion to a.
model: shallow-water
title: A manufactured solution
grid: { nx: 40, ny: 40, lx: 1, ly: 1, periodic: xy }
planet: { f0: 10 }
layers: { thickness: [1], surfaceGravity: 0.25 }
initial:
  h: exp(${cx}*${cy})
  u: 0.1*${cx}*${sy}
  v: -0.1*${sx}*${cy}
forcing: # on a unit of mass
  u: ${growth}*${cx}*${sy}
    + 10*${a}*${sx}*${cy}
    - 2*pi*${a}^2*${sx}*${cx}
    - ${slope}*${sx}*${cy}
  v: -${growth}*${sx}*${cy}
    + 10*${a}*${cx}*${sy}
    - 2*pi*${a}^2*${sy}*${cy}
    - ${slope}*${cx}*${sy}
friction: { viscosity: 0.01 }
scheme: { name: wave-propagation, limiter: none }
time: { step: 0.0015625, end: 1 }
`;

const damBreak = `# A dam breaks over a wet bed (Stoker 1957): a bore runs downstream, and a rarefaction upstream.
model: shallow-water
title: A dam break
grid: { nx: 400, ny: 2, lx: 100, ly: 0.5 } # two rows are drawn as profiles
layers: { thickness: [1], surfaceGravity: 9.81 }
initial:
  h: "x < 50 ? 3 : 1"
time: { end: 6 }
output: { fields: [h, u] }
probes: [[55, 0.25]]
`;

const adjustment = `# Rossby's adjustment (Gill 1982): a step in the thickness sheds gravity waves, and leaves a jet as wide
# as the deformation radius, 30 km. The run ends before the waves are back from the walls.
model: shallow-water
title: Geostrophic adjustment
grid: { nx: 2, ny: 1200, lx: 6 km, ly: 3600 km, periodic: x }
planet: { f0: 1e-4 }
layers: { thickness: [450], surfaceGravity: 0.02 }
initial:
  h: "y < ly/2 ? 451 : 449"
time: { end: 6 days }
output: { fields: [height_anomaly, u, v] }
`;

const bump = "exp(-((x - 2500 km)/(800 km))^2 - 2.3e-11*(y - ly/2)^2/(2*2.5))";

const kelvin = `# An equatorial Kelvin wave (Matsuno 1966) runs east at c = √(gH) = 2.5 m/s, without changing its shape.
# It has u = c (h − H)/H, and falls off as exp(−β y²/2c). Run on to see it spread along the eastern coast.
model: shallow-water
title: An equatorial Kelvin wave
grid: { nx: 240, ny: 100, lx: 12000 km, ly: 3000 km }
planet: { f0: 0, beta: 2.3e-11 }
layers: { thickness: [250], surfaceGravity: 0.025 }
initial:
  h: 250 + 0.5*${bump}
  u: 0.005*${bump}
time: { end: 30 days }
output: { fields: [height_anomaly, u, v] }
`;

export const BUILT_IN_CASES: readonly BuiltInCase[] = [
  {
    name: "shallow-water-gyre",
    summary: "A wind-driven double gyre beyond quasi-geostrophy",
    text: gyre,
  },
  { name: "pollutant", summary: "Two patches of a pollutant in that gyre", text: pollutant },
  {
    name: "manufactured-water",
    summary: "A forced flow whose solution is known",
    text: manufactured,
  },
  { name: "dam-break", summary: "A bore and a rarefaction", text: damBreak },
  { name: "geostrophic-adjustment", summary: "A step that settles into a jet", text: adjustment },
  { name: "kelvin-wave", summary: "A wave that runs east along the equator", text: kelvin },
];
