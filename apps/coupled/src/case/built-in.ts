import type { BuiltInCase } from "@rossby/runner";

const guide = `# The default case of Q-GCM (Hogg et al. 2004): sunlight alone drives storms and an eddying double gyre.
# The physical numbers below are also the defaults. Layers count away from the sea's surface.
model: coupled
title: Coupled ocean and atmosphere
fluids: both # or ocean or atmosphere alone, under a given wind and forcing
planet: { f0: 1e-4, beta: 2e-11 }
atmosphere:
  grid: { nx: 128, ny: 64, lx: 15360 km, ly: 7680 km } # a channel
  layers:
    thickness: [2000, 3000, 4000]
    reducedGravity: [1.2, 0.4]
    temperature: [330, 340, 350]
    opticalDepth: [30 km, 30 km, 40 km]
  density: 1
  heatCapacity: 1000
  friction: { biharmonic: 2e14, walls: { slipLength: 120 km } }
  mixedLayer:
    thickness: 1000
    minThickness: 100
    diffusivity: 2.7e4
    biharmonic: 3e14
    thicknessDiffusivity: 2e5
    relaxation: 0.15
    opticalDepth: 200
ocean:
  grid: { nx: 384, ny: 480, lx: 3840 km, ly: 4800 km } # a box in the middle of the channel
  layers:
    thickness: [300, 1100, 2600]
    reducedGravity: [0.05, 0.025]
    temperature: [278, 268, 258]
  density: 1000
  heatCapacity: 4000
  friction: { ekmanDepth: 1, viscosity: 0, biharmonic: 2e10, walls: { slipLength: 20 km } }
  mixedLayer: { thickness: 100, diffusivity: 380, biharmonic: 4e10, equatorwardWall: open }
radiation: { sunlight: 210, contrast: 90, lapseRate: 0.01 }
coupling: { drag: 1.3e-3, heatTransfer: 35, stressFactor: 1, substeps: 4, current: false }
# The air's step is the guide's 5 min. Its 30 min for the ocean is too long once the eddies are strong.
time: { end: 10 years, step: 20 min }
output: { every: 73 days }
statistics:
  start: 5 years
  every: 5 days
  covariances: [{ field: sst }, { field: air_psi, layer: 1 }]
`;

const small = `# Storms over a double gyre, in about a minute: the default of Hogg et al. (2004) on a shorter channel
# and coarser grids, with more friction. rossby init coupled-default shows the keys that are left out.
model: coupled
title: Storms and gyres
atmosphere:
  grid: { nx: 64, ny: 48, lx: 10240 km, ly: 7680 km }
  friction: { biharmonic: 6e14 }
  mixedLayer: { diffusivity: 5e4, biharmonic: 9e14 }
ocean:
  grid: { nx: 96, ny: 120, lx: 2880 km, ly: 3600 km }
  friction: { biharmonic: 4e11 }
  mixedLayer: { diffusivity: 1500, biharmonic: 1e12 }
  boxes: # each gets a time series of its mean temperature
    subtropical: { x: [0, 2880 km], y: [0, 1800 km] }
    subpolar: { x: [0, 2880 km], y: [1800 km, 3600 km] }
coupling: { substeps: 4 }
start: mean # gentler than radiative equilibrium, whose first storms are violent
precision: float32
time: { end: 3 years, step: 40 min }
output: { every: 15 days }
statistics:
  start: 1 year
  every: 2 days
  covariances: [{ field: sst }, { field: air_psi }]
`;

export const BUILT_IN_CASES: readonly BuiltInCase[] = [
  {
    name: "storms-and-gyres",
    summary: "A small coupled ocean and atmosphere, driven by sunlight",
    text: small,
  },
  {
    name: "coupled-default",
    summary: "The default case of Q-GCM: an eddying ocean under a stormy channel",
    text: guide,
  },
];
