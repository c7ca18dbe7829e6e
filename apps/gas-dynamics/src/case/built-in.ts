import type { BuiltInCase } from "@rossby/runner";

const sod = `# Sod's (1978) shock tube: a rarefaction, a contact and a shock. Any units that agree will do.
model: gas-dynamics
title: Sod's shock tube
grid: { nx: 400, lx: 1 } # without ny, the flow has one dimension
initial:
  density: "x < 0.5 ? 1 : 0.125"
  u: 0
  pressure: "x < 0.5 ? 1 : 0.1"
boundaries: { west: open, east: open }
time: { end: 0.2 }
probes: [0.6, 0.77] # on either side of the contact
`;

const dispersion = `# Test A of Karabasov and Goloviznin (2007): a sound wave of nine cells goes ten times round.
# Without the limiter it keeps its height, and runs half a percent too fast. At cfl: 0.5 it is exact.
model: gas-dynamics
title: Dispersion of a short sound wave
grid: { nx: 36, lx: 4, periodic: x }
initial:
  density: 1 + 1e-6*sin(2*pi*x)
  u: 1e-6*sin(2*pi*x)
  pressure: 1/1.4 + 1e-6*sin(2*pi*x)
scheme: { name: cabaret, limiter: false }
time: { end: 40, cfl: 0.4 }
output: { fields: [pressure_anomaly] }
`;

const packet = "1e-7*sin(2*pi*(x - 80)/8)*exp(-ln(2)*((x - 80)/3)^2)";

const wavePacket = `# Test B of Karabasov and Goloviznin (2007), as weak sound: a packet travels 800 units, five times round.
model: gas-dynamics
title: A wave packet after 100 wavelengths
grid: { nx: 1280, lx: 160, periodic: x }
initial:
  density: 1 + ${packet}
  u: ${packet}
  pressure: 1/1.4 + ${packet}
time: { end: 800, cfl: 0.4 }
output: { fields: [pressure_anomaly], every: 4 }
`;

const shuOsher = `# Test C of Karabasov and Goloviznin (2007): a Mach 3 shock runs into waves of density.
# The paper's x is this one less 5.
model: gas-dynamics
title: The shock and density waves of Shu and Osher
grid: { nx: 800, lx: 10 }
initial:
  density: "x < 1 ? 3.857143 : 1 + 0.2*sin(5*(x - 5))"
  u: "x < 1 ? 2.629369 : 0"
  pressure: "x < 1 ? 10.333333 : 1"
boundaries: { west: open, east: open }
time: { end: 1.8, cfl: 0.75 }
`;

const swirl = "5/(2*pi)*exp((1 - (x - 5)^2 - (y - 5)^2)/2)";

const isentropicVortex = `# Test D of Karabasov and Goloviznin (2007): a vortex drifts along the diagonal, and is back every 10 units
# of time. The paper also shows it at 100.
model: gas-dynamics
title: An isentropic vortex
grid: { nx: 100, ny: 100, lx: 10, ly: 10, periodic: xy }
initial:
  density: (1 - (${swirl})^2/7)^2.5
  u: 1 - (y - 5)*${swirl}
  v: 1 + (x - 5)*${swirl}
  pressure: (1 - (${swirl})^2/7)^3.5
time: { end: 10, cfl: 0.45 }
output: { fields: [density, pressure] }
`;

const doubleMach = `# Test E of Karabasov and Goloviznin (2007), after Woodward and Colella (1984): a Mach 10 shock meets
# a wedge. The paper's finer grids are 960 × 240 and 1920 × 480.
model: gas-dynamics
title: Double Mach reflection
grid: { nx: 480, ny: 120, lx: 4, ly: 1 }
initial: &shock # t is 0 here
  density: "x < 1/6 + (y + 20*t)/sqrt(3) ? 8 : 1.4"
  u: "x < 1/6 + (y + 20*t)/sqrt(3) ? 7.14471 : 0"
  v: "x < 1/6 + (y + 20*t)/sqrt(3) ? -4.125 : 0"
  pressure: "x < 1/6 + (y + 20*t)/sqrt(3) ? 116.5 : 1"
boundaries:
  west: prescribed # as it was at the start
  east: prescribed
  south: { name: open, wall: x > 1/6 } # gas leaves before the wedge, slower than sound
  north: { name: prescribed, <<: *shock }
time: { end: 0.2, cfl: 0.3 }
output: { fields: [schlieren, density, pressure], every: 0.005 }
`;

function shockAndVortex(kind: string, strength: number, decay: number): string {
  const w = `${strength}*exp(${decay}*(1 - ((x - 0.25)^2 + (y - 0.5)^2)/0.05^2))`;
  const temperature = `(1 - (${w})^2/(14*${decay}))`;
  return `# Test F of Karabasov and Goloviznin (2007): a ${kind} vortex drifts through a standing shock at Mach 1.1.
model: gas-dynamics
title: A shock and a ${kind} vortex
grid: { nx: 400, ny: 200, lx: 2, ly: 1 }
initial:
  density: "x < 0.5 ? ${temperature}^2.5 : 1.169082126"
  u: "x < 0.5 ? 1.301538 + (y - 0.5)/0.05*${w} : 1.11329865"
  v: "x < 0.5 ? -(x - 0.25)/0.05*${w} : 0"
  pressure: "x < 0.5 ? ${temperature}^3.5 : 1.245"
boundaries: # the other two are walls
  west: { name: prescribed, density: 1, u: 1.301538, v: 0, pressure: 1 }
  east: open
time: { end: 0.8, cfl: 0.3 }
output: { fields: [schlieren, density, pressure], every: 0.02 }
`;
}

const pulse = "1e-5*exp(-0.4*ln(2)*((x - 3)^2 + y^2))";

const acousticPulse = `# Test G of Karabasov and Goloviznin (2007): weak sound leaves an open box, across a fourfold jump in the
# size of the cells. The paper's x is this one less 3.
model: gas-dynamics
title: An acoustic pulse on a stretched grid
grid:
  stretch:
    x: [{ length: 2, cells: 9 }, { length: 4, cells: 73 }]
  ny: 50
  ly: 3
gas: { referencePressure: 0.7142857142857143 } # 1/γ, so that sound has a speed of 1
initial:
  density: 1 + ${pulse}
  pressure: 1/1.4 + ${pulse}
boundaries:
  south: wall # a plane of symmetry
  west: &still { name: open, density: 1, pressure: 1/1.4 }
  east: *still
  north: *still
time: { end: 2.4, cfl: 0.45 }
output: { fields: [pressure_anomaly] }
probes: [[3, 2], [1, 0]]
`;

export const BUILT_IN_CASES: readonly BuiltInCase[] = [
  { name: "sod", summary: "Sod's shock tube", text: sod },
  { name: "sound-dispersion", summary: "A sound wave of nine cells, undamped", text: dispersion },
  { name: "wave-packet", summary: "A packet of sound after 100 wavelengths", text: wavePacket },
  { name: "shu-osher", summary: "A shock that runs into waves of density", text: shuOsher },
  { name: "isentropic-vortex", summary: "A vortex that drifts unchanged", text: isentropicVortex },
  { name: "double-mach", summary: "A Mach 10 shock that meets a wedge", text: doubleMach },
  {
    name: "shock-vortex",
    summary: "A weak vortex through a shock",
    text: shockAndVortex("weak", 0.3, 0.204),
  },
  {
    name: "shock-strong-vortex",
    summary: "A nearly empty vortex through a shock",
    text: shockAndVortex("strong", 1.5, 0.5),
  },
  {
    name: "acoustic-pulse",
    summary: "Weak sound on a stretched grid, with open sides",
    text: acousticPulse,
  },
];
