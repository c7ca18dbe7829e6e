import type { BuiltInCase } from "@rossby/runner";

const cylinderWake = `# Vortices shed by a cylinder at a Reynolds number of 100, after Deacu (2002).
# With a viscosity of 0.05, "rossby steady" gives the steady wake at 40.
model: barotropic
title: Cylinder wake
grid: { lx: 80, ly: 60 }
geometry:
  cylinder: { centre: [30, 30], diameter: 2 }
mesh: { size: 0.16 } # on the cylinder
friction: { viscosity: 0.02, walls: no-slip }
boundaries:
  west: { u: 1 }
  south: { u: 1 }
  north: { u: 1 }
  east: outflow
initial: # a push to one side starts the shedding
  u: 1
  v: 0.5*exp(-((x - 33)^2 + (y - 30)^2)/2)
forces: { on: cylinder, speed: 1, length: 2 }
reattachment: { section: [[31, 30], [46, 30]] }
time: { step: 0.2, end: 180 }
statistics: { start: 108 } # gives the period and the Strouhal number
output:
  every: 2
  window: { x: [24, 64], y: [21, 39] } # the part that maps show
`;

const backwardStep = `# Flow over a backward-facing step at a Reynolds number of 73, after Deacu (2002).
# "rossby steady" finds the final state at once. The eddy ends 5.1 step heights downstream.
model: barotropic
title: Backward-facing step
grid: { lx: 22, ly: 1.5 }
geometry:
  step: { at: 3, height: 0.5 }
mesh: { size: 0.1 } # at the step
friction: { viscosity: 0.00457, walls: no-slip }
boundaries:
  west: { u: 4*(y - 0.5)*(1.5 - y) }
  east: outflow # or neumann-outflow, as in the thesis
reattachment: { section: [[3, 0], [12, 0]] }
time: { step: 0.25, end: 50 }
output:
  window: { x: [1, 9], y: [0, 1.5] }
`;

const bryanGyre = `# Bryan's (1963) gyre, as Deacu (2002) repeats it. Its basin mode has a period of 12 days.
model: barotropic
title: Bryan's gyre
grid:
  { nx: 20, ny: 29, lx: 2500 km, ly: 5000 km, stretch: { x: exp(3*s) } } # narrow cells in the west
planet: { f0: 1e-4, beta: 1.72e-11 }
layers: { thickness: [200] }
wind: { stressX: -0.2*cos(pi*y/ly) } # N/m2
friction: { viscosity: 895 }
boundaries: { west: no-slip, east: no-slip } # the other walls are free-slip
time: { step: 23280 s, end: 14829360 s } # 637 steps of 1/(beta lx)
statistics: { start: 4656000 s }
output: { every: 232800 s }
probes: # the period is that of v at the first
  - [1250 km, 2500 km]
`;

const lidDrivenCavity = `# The lid-driven cavity at a Reynolds number of 1000. "rossby steady" finds the final state at once.
model: barotropic
title: Lid-driven cavity
grid:
  nx: 24
  ny: 24
  lx: 1
  ly: 1
  stretch: { x: tanh(3*s - 1.5), y: tanh(3*s - 1.5) } # narrow cells at the walls
friction: { viscosity: 1e-3, walls: no-slip }
boundaries:
  north: { u: 1 }
time: { step: 0.075, end: 30 }
output: { every: 0.6, fields: [psi, vorticity, speed, pressure] }
probes:
  - [0.5, 0.5]
`;

const barotropicAtlantic = `# The North Atlantic of Bermejo and Galán del Sastre, on a coarser mesh, with a flat floor and a made-up wind.
# The lines that are commented out give it a real coast, depth and wind from files.
model: barotropic
title: Barotropic North Atlantic
geometry:
  region:
    longitude: [-100, 2]
    latitude: [15, 65]
    inside: [-40, 40]
    dams: [[[-5.6, 35], [-5.6, 37]]] # shuts the Mediterranean
  # relief: { file: etopo20.cdf, variable: ROSE, coastDepth: 50, deepest: 1000 }
mesh: { size: 120 km, grade: 50 km } # the second holds on western walls
layers: { thickness: [1000] } # leave it out to have the relief's depth
wind:
  stressX: 0.015 - 0.1*cos(pi*(lat - 18)/29) # N/m2
  # stressX: { file: wind.nc, variable: taux }
  # stressY: { file: wind.nc, variable: tauy }
  # annualMean: true
  density: 1000
friction: { viscosity: 2000, walls: no-slip }
scheme: semi-lagrangian # with real depth: { name: semi-lagrangian, coriolis: implicit }
time: { step: 1.5 hours, end: 60 days }
statistics: { start: 20 days }
output: { every: 1.5 days }
`;

const smallBasin = `# A gyre that starts to oscillate, with a period of a month, as its viscosity falls below about 2100 m2/s.
# "rossby continue" finds that Hopf point, in the finite elements or in the modes of some runs.
model: barotropic
title: Small basin
grid: { lx: 1000 km, ly: 1000 km }
mesh: { size: 80 km }
planet: { f0: 1e-4, beta: 2e-11 }
layers: { thickness: [1000] }
wind: { stressX: -0.8*cos(pi*y/ly), density: 1000 } # N/m2
friction: { viscosity: 3000, walls: no-slip }
scheme: semi-lagrangian
time: { step: 3 hours, end: 240 days }
statistics: { start: 120 days }
output: { every: 3 days }
continuation: { parameter: friction.viscosity, to: 1800 }
`;

export const BUILT_IN_CASES: readonly BuiltInCase[] = [
  {
    name: "cylinder-wake",
    summary: "A vortex street behind a cylinder, on curved quadrilaterals",
    text: cylinderWake,
  },
  { name: "backward-step", summary: "The eddy behind a step in a channel", text: backwardStep },
  { name: "bryan-gyre", summary: "Bryan's gyre, ringing with its basin mode", text: bryanGyre },
  { name: "lid-driven-cavity", summary: "A box stirred by its sliding lid", text: lidDrivenCavity },
  {
    name: "barotropic-atlantic",
    summary: "The North Atlantic on triangles, by semi-Lagrangian steps",
    text: barotropicAtlantic,
  },
  {
    name: "small-basin",
    summary: "A gyre near its first Hopf point, for reduced models",
    text: smallBasin,
  },
];
