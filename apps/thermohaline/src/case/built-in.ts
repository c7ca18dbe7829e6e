import type { BuiltInCase } from "@rossby/runner";

const gyre = `# The double gyre of de Niet et al. (2007), at a uniform density. Its steady state carries 23 Sv.
# Try rossby steady, rossby continue and rossby run.
model: thermohaline
title: Double gyre on the sphere
grid: { nx: 25, ny: 25 }
geometry:
  region: { longitude: [300, 310], latitude: [40, 50] }
  depth: 2400 m
layers: { count: 12 }
planet: { radius: 6370 km }
friction: { viscosity: 1600, verticalViscosity: 1e-3 }
wind: { stressX: -0.1*cos(2*pi*y/ly), density: 1000 } # formulas also know lon and lat
time: { end: 1 year }
continuation: { parameter: friction.viscosity, to: 800, stability: false } # stability is quick with one layer
`;

const overturning = `# The wind- and buoyancy-driven basin of de Niet et al. (2007), under a formula in place of their
# observed wind. rossby steady finds its overturning of 12 Sv, which a run takes millennia to reach.
model: thermohaline
title: Overturning under a rigid lid
grid: { nx: 16, ny: 16 }
geometry:
  region: { longitude: [286, 350], latitude: [10, 74] }
  depth: 4000 m
layers: { count: 16 }
water: { thermalExpansion: 1e-4, halineContraction: 7.6e-4 }
friction: { viscosity: 2.5e5, verticalViscosity: 1e-3 }
wind: { stressX: -0.1*cos(2*pi*y/ly), density: 1000 } # or { file: wind.nc, variable: taux }, and stressY
restoring:
  temperature: 15 + 10*cos(pi*y/ly)
  salinity: 35 + 0.5*cos(pi*y/ly)
  timescale: 75 days
mixing:
  lateral: 1000
  vertical: 1e-4
  convection: { name: tanh, diffusivity: 100 }
  # neutral: { maxSlope: 0.01, gentMcWilliams: 0.5 }
  # energy: { dissipation: 1e-9*(cos(pi*y/ly/2) + 0.2) }
time: { end: 20 years, acceleration: 3 }
continuation: { parameter: mixing.vertical, to: 5e-5, stability: false }
`;

const spinUp = `# The free-surface basin of Bernsen et al. (2010). rossby steady finds in seconds the equilibrium
# that rossby run approaches in 5000 years.
model: thermohaline
title: Spin-up of a free-surface ocean
grid: { nx: 16, ny: 16 }
geometry:
  region: { longitude: [0, 64], latitude: [10, 74] }
  depth: 5500 m # the thicknesses, which the paper does not list, are scaled to this
layers:
  thickness: [25.0, 33.1, 51.5, 78.3, 112.3, 153.1, 200.3, 253.4,
    312.3, 376.8, 446.5, 521.5, 601.6, 686.6, 776.4, 871.0]
  surfaceGravity: 9.8 # a free surface
water: { thermalExpansion: 9.661836e-5, halineContraction: 7.342995e-4 }
friction: { viscosity: 2.5e5, verticalViscosity: 1e-3 }
wind: { stressX: 0.1*cos(2*pi*y/ly), density: 1035 } # as printed; a minus gives westerlies in mid-basin
restoring:
  temperature: 15 + 12.5*cos(pi*y/ly)
  salinity: 35 + cos(pi*y/ly)
  timescale: 30 days
mixing:
  lateral: 1000
  vertical: 1e-4
  convection: { name: rational, diffusivity: 1 } # a run also takes step
time: { end: 20 years, acceleration: 2 } # the flow takes half of each step
continuation: { parameter: forcing.scale, to: 1.2, stability: false }
`;

export const BUILT_IN_CASES: readonly BuiltInCase[] = [
  {
    name: "sector-gyre",
    summary: "A 23 Sv double gyre in the primitive equations on the sphere",
    text: gyre,
  },
  {
    name: "overturning",
    summary: "Wind and buoyancy drive an overturning under a rigid lid",
    text: overturning,
  },
  {
    name: "spin-up",
    summary: "A free-surface ocean, whose equilibrium Newton-Krylov finds",
    text: spinUp,
  },
];
