import type { BuiltInCase } from "@rossby/runner";

/** Made-up weather for either hemisphere. */
const HEIGHTS = `# A jet that strengthens with height, and waves that lean west. For real weather, put { file: era5.nc }
# in its place, or add --set heights.file=era5.nc. The run then starts at time.start, or at the file's first time.
heights: >-
  44330*(1 - (p/(1013.25 hPa))^0.19)
  - 520*(1 - p/(1100 hPa))*tanh((abs(lat) - 45)/14)
  + exp(-((abs(lat) - 47)/13)^2)*(70*cos(6*lon*pi/180 - 1.5*p/(1000 hPa) + 0.5) + 45*sin(3*lon*pi/180))`;

const DAY = `time: { end: 24 hours } # and perhaps start: 2017-01-01 12:00, or step: 30 min
output: { every: 1 hour }
`;

const LAMBERT = `grid: # 19 × 19 points, unless nx and ny say otherwise
  longitude: -85
  latitude: 45
  spacing: 300 km`;

const barotropic = `# The barotropic forecast of Charney and Phillips (1953), on their grid over North America.
model: regional
title: Barotropic forecast
${LAMBERT}
equations: barotropic # at 500 hPa, unless levels says otherwise
procedure: B # steps the vorticity; A steps the height
solver: direct # or sor, or jacobi
${HEIGHTS}
${DAY}`;

const twoLevel = `# The nonlinear two-level forecast of Charney and Phillips (1953), over Europe, with its vertical velocity.
model: regional
title: Two-level forecast
${LAMBERT.replace("-85", "0")}
equations: two-level # or multilevel, which is linearised and takes any number of levels
levels: [300 hPa, 700 hPa]
${HEIGHTS}
${DAY}`;

const yee = `# The four-level hemispheric forecast of Yee (1971). It needs heights down to the equator, and at 1000 hPa.
model: hemisphere
title: Hemispheric forecast
grid: { hemisphere: north, nx: 44, spacing: 381 km }
levels: [300 hPa, 500 hPa, 700 hPa, 900 hPa]
stability: [0.10 K/hPa, 0.06 K/hPa, 0.04 K/hPa, 0.04 K/hPa] # half a layer below each level; or a formula in p
method: B # in vertical modes; A solves for ω first, and C for all levels at once
solver: sor # or direct
${HEIGHTS}
${DAY}`;

const haurwitz = `# A Rossby-Haurwitz wave of wavenumber 4, which travels east without changing its shape.
model: sphere
title: Rossby-Haurwitz wave
grid: { ny: 96 } # and twice as many points along each parallel
initial:
  wave: { wavenumber: 4, amplitude: 7.848e-6 /s, rotation: 7.848e-6 /s }
trajectories: cartesian # or angular, in longitude and latitude
time: { end: 5 days }
output: { every: 3 hours }
`;

const global = `# A global one-level forecast, by the semi-Lagrangian method of Zhu and Yang (2016).
model: sphere
title: Global forecast
grid: { ny: 96 }
levels: [500 hPa]
deformationRadius: 1200 km # without it the longest waves race westward
${HEIGHTS}
${DAY}`;

export const REGIONAL_CASES: BuiltInCase[] = [
  {
    name: "charney-phillips",
    summary: "The barotropic 24-hour forecast of 1953, from a formula or from ERA5",
    text: barotropic,
  },
  {
    name: "two-level-forecast",
    summary: "Its nonlinear two-level sequel, with rising and sinking air",
    text: twoLevel,
  },
];

export const HEMISPHERE_CASES: BuiltInCase[] = [
  {
    name: "hemispheric-forecast",
    summary: "Four levels around the pole, solved in vertical modes",
    text: yee,
  },
];

export const SPHERE_CASES: BuiltInCase[] = [
  {
    name: "rossby-haurwitz",
    summary: "An exact wave on the sphere, with the model's error",
    text: haurwitz,
  },
  {
    name: "global-forecast",
    summary: "A semi-Lagrangian forecast of the whole 500 hPa surface",
    text: global,
  },
];
