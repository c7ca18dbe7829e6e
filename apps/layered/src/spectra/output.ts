import type { Block } from "@rossby/core/internal";
import { Rings, type WaveSpace } from "@rossby/spectral/internal";
import type { Companion } from "../companion.ts";
import { Meter, planeNames } from "./meter.ts";
import { axesOf, contentsOf, ratesOf, variablesOf } from "./quantities.ts";

/** Adds the spectra of the present flow to the fields. They cost nothing until one is read. */
export const spectraOutput = (waves: WaveSpace): Companion => ({
  name: "spectra",
  bind(host) {
    const { workspace, grid } = waves.space;
    const rings = new Rings(grid);
    const { powers, rates } = planeNames(host);
    const groups = [
      { names: powers, quantities: Object.values(contentsOf(host, rings)) },
      { names: rates, quantities: ratesOf(host) },
    ];
    const fields = groups.flatMap(({ names, quantities }) =>
      quantities
        .flatMap((each) => variablesOf(host, rings, each))
        .map((variable) => ({ variable, names })),
    );
    let meter: Meter | undefined;
    return {
      catalogue: { axes: axesOf(host, rings), fields: fields.map(({ variable }) => variable) },
      parts: {},
      from: Number.POSITIVE_INFINITY,
      afterStep() {},
      read(name, flow) {
        const field = fields.find(({ variable }) => variable.name === name);
        if (!field) return undefined;
        meter ??= new Meter(host, waves);
        return workspace.borrow(() => {
          const planes: Record<string, Block<Float64Array>> = {};
          for (const each of field.names) planes[each] = workspace.doubles(rings.size);
          meter?.measure(flow, (each) => planes[each]);
          return field.variable.read((each) => planes[each].values);
        });
      },
    };
  },
});
