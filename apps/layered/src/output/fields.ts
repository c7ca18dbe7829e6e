// The fields that a user can read. All but ψ are NaN on land.
import type { Position, Variable } from "@rossby/core";
import type { Dynamics } from "../dynamics/dynamics.ts";
import type { Flow, Ocean } from "../ocean.ts";
import { interfaceHeight, temperature, verticalVelocity } from "./interfaces.ts";
import { islandsOf, transportAround } from "./islands.ts";
import { cornerMean, eastward, gather, northward, type PointValue, stored } from "./points.ts";

/** The model at one time. */
export interface Scene {
  ocean: Ocean;
  dynamics: Dynamics;
  flow: Flow;
}

interface FieldKind {
  description: string;
  units: string;
  /** `q` and `psi` are wherever the scheme has them. */
  on: Position | "q" | "psi" | "interface" | "island";
  read(scene: Scene): Float64Array;
}

const inLayers = (on: Position | "q", valueAt: (ocean: Ocean, flow: Flow) => PointValue) => ({
  on,
  read: ({ ocean, flow }: Scene) =>
    gather(
      ocean,
      on === "q" ? ocean.states.position : on,
      ocean.space.layers,
      valueAt(ocean, flow),
    ),
});

function speed(ocean: Ocean, flow: Flow): PointValue {
  const [u, v] = [eastward(ocean, flow), northward(ocean, flow)];
  return (at, layer) => Math.sqrt(u(at, layer) ** 2 + v(at, layer) ** 2);
}

/** ζ = q + Sψ, where a cell's ψ is the mean of its corners. */
function vorticity({ modes, space }: Ocean, flow: Flow): PointValue {
  if (flow.centres) return stored(flow.centres.vorticity);
  const { q, psi } = flow;
  const psiAt = (at: number) =>
    q.shape.position === "cell" ? cornerMean(psi, at) : psi.values[at];
  return (at, layer) => {
    let zeta = q.values[at];
    for (let other = Math.max(layer - 1, 0); other < Math.min(layer + 2, modes.count); other++)
      zeta +=
        modes.stretching[layer * modes.count + other] *
        psiAt(at + (other - layer) * space.layerStride);
    return zeta;
  };
}

const FIELDS = {
  psi: {
    description: "streamfunction",
    units: "m2 s-1",
    on: "psi",
    read: ({ flow }) => (flow.centres ?? flow).psi.read(),
  },
  q: {
    description: "potential vorticity anomaly",
    units: "s-1",
    ...inLayers("q", (_, { q }) => stored(q)),
  },
  u: {
    description: "eastward velocity",
    units: "m s-1",
    ...inLayers("cell", eastward),
  },
  v: {
    description: "northward velocity",
    units: "m s-1",
    ...inLayers("cell", northward),
  },
  speed: { description: "speed", units: "m s-1", ...inLayers("cell", speed) },
  vorticity: { description: "relative vorticity", units: "s-1", ...inLayers("q", vorticity) },
  interface_height: {
    description: "rise of the interface",
    units: "m",
    on: "interface",
    read: interfaceHeight,
  },
  temperature: {
    description: "temperature anomaly",
    units: "K",
    on: "interface",
    read: temperature,
  },
  w: { description: "upward velocity", units: "m s-1", on: "interface", read: verticalVelocity },
  island_transport: {
    description: "clockwise transport round the island",
    units: "sverdrup",
    on: "island",
    read: ({ ocean, flow }) =>
      Float64Array.from(islandsOf(ocean), (island) => transportAround(ocean, flow.psi, island)),
  },
} satisfies Record<string, FieldKind>;

/** The layered model's own fields. Companions add others. */
export type FieldName = keyof typeof FIELDS;

export const planeDims = (position: Position): string[] =>
  position === "cell" ? ["y", "x"] : ["y_vertex", "x_vertex"];

/** The fields that an ocean has: those of interfaces and islands only if it has any. */
export function fieldsOf(ocean: Ocean): Variable[] {
  const dimsOn: Record<FieldKind["on"], string[] | false> = {
    cell: ["layer", ...planeDims("cell")],
    vertex: ["layer", ...planeDims("vertex")],
    psi: ["layer", ...planeDims(ocean.centred ? "cell" : "vertex")],
    q: ["layer", ...planeDims(ocean.states.position)],
    interface: ocean.space.layers > 1 && ["interface", ...planeDims("cell")],
    island: islandsOf(ocean).length > 0 && ["island"],
  };
  return Object.entries(FIELDS).flatMap(([name, { description, units, on }]) => {
    const dims = dimsOn[on];
    return dims ? [{ name, description, units, dims }] : [];
  });
}

export const readField = (scene: Scene, name: FieldName): Float64Array => FIELDS[name].read(scene);
