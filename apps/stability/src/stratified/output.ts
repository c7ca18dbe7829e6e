// What the model shows. Every field is a sum of the state's parts, with weights that depend on K².
import {
  type Axis,
  type Catalogue,
  type Field,
  InputError,
  pointsOf,
  type Quantity,
  suggest,
  type Variable,
} from "@rossby/core";
import {
  crossSpectra,
  layerMixer,
  Rings,
  type Spectrum,
  WaveOperator,
  type WaveSpace,
} from "@rossby/spectral/internal";
import { exactSurfaces, isUniformlyStratified, scaledColumn } from "@rossby/vertical/internal";
import type { StratifiedOptions } from "./options.ts";
import type { Structure } from "./structure.ts";

type Weights = (square: number) => readonly number[];

interface Shown extends Variable {
  read(): Float64Array;
}

const axis = (
  name: string,
  direction: Axis["direction"],
  description: string,
  units: string,
  values: ArrayLike<number>,
): Axis => ({
  ...{ name, direction, description, units },
  values: Float64Array.from(values),
});

const LIDS = ["top", "bottom"] as const;

const DIAGNOSTICS: Quantity[] = [
  { name: "energy", description: "total energy", units: "m2 s-2" },
  ...LIDS.map((lid) => ({
    name: `${lid}_kinetic_energy`,
    description: `kinetic energy on a lid: ${lid}`,
    units: "m2 s-2",
  })),
  ...LIDS.map((lid) => ({
    name: `${lid}_buoyancy_variance`,
    description: `buoyancy variance: ${lid}`,
    units: "m2 s-4",
  })),
];

export class Output {
  readonly catalogue: Catalogue;
  readonly #shown: Shown[];
  readonly #rings: Rings;
  readonly #levels: { psi: Weights; q: Weights }[];
  readonly #weighing: WaveOperator;
  readonly #sum: (out: Spectrum, parts: Spectrum) => void;
  readonly #room: { parts: Spectrum; one: Spectrum; field: Field };

  constructor(
    readonly waves: WaveSpace,
    readonly structure: Structure,
    readonly state: Spectrum,
    /** Gives ψ of the parts that hold energy. */
    readonly inversion: WaveOperator,
    options: StratifiedOptions,
  ) {
    const { parts, interior } = structure;
    const { grid } = waves.space;
    const { height } = options.column;
    const { heights = [1, 0.75, 0.5, 0.25, 0].map((share) => share * height) } = options;
    this.#rings = new Rings(grid);
    this.#weighing = new WaveOperator(waves, parts);
    this.#sum = layerMixer(waves, [new Array(parts).fill(1)]);
    this.#room = {
      parts: waves.create(parts),
      one: waves.create(1),
      field: waves.space.create("cell", 1),
    };
    this.#levels = heights.map((z) => {
      const pv = interior?.pvAt?.(z / height) ?? [0, 0];
      return { psi: structure.psiAt(z / height), q: () => pv };
    });
    this.#shown = [...this.#maps(), ...this.#spectra(options)];
    const { x, y } = pointsOf(grid, "cell");
    this.catalogue = {
      axes: [
        axis(
          "level",
          "layer",
          "level of the output",
          "1",
          heights.map((_, n) => n + 1),
        ),
        axis("y", "y", "distance north", "m", y),
        axis("x", "x", "distance east", "m", x),
        axis(
          "wavenumber",
          "wavenumber",
          "wavenumber in the middle of a ring",
          "m-1",
          this.#rings.wavenumbers,
        ),
        axis(
          "wavenumber_edge",
          "wavenumber",
          "wavenumber at the outer edge of a ring",
          "m-1",
          this.#rings.edges,
        ),
      ],
      constants: [
        {
          name: "z",
          description: "height above the bottom",
          units: "m",
          dims: ["level"],
          values: heights,
        },
      ],
      fields: this.#shown.map(({ read, ...variable }) => variable),
      defaultFields: this.#shown.map(({ name }) => name),
      diagnostics: DIAGNOSTICS,
    };
  }

  /** The waves of a weighted sum of the parts. They last until the next call. */
  #wavesOf(weightsOf: Weights): Spectrum {
    const { parts, one } = this.#room;
    this.#weighing.table.set((out, k, l) => out.set(weightsOf(k * k + l * l)));
    this.#weighing.apply(parts, this.state);
    this.#sum(one, parts);
    return one;
  }

  #buoyancy(lid: number): Weights {
    const { parts, buoyancies } = this.structure;
    const weights = Array.from({ length: parts }, (_, part) =>
      part === parts - 2 + lid ? buoyancies[lid] : 0,
    );
    return () => weights;
  }

  #planes(all: readonly Weights[]): Float64Array {
    const { field } = this.#room;
    const values = new Float64Array(all.length * field.size);
    all.forEach((weights, n) => {
      this.waves.inverse(field, this.#wavesOf(weights));
      values.set(field.read(), n * field.size);
    });
    return values;
  }

  #maps(): Shown[] {
    const onLevels = (name: "psi" | "q", description: string, units: string): Shown => ({
      ...{ name, description, units, dims: ["level", "y", "x"] },
      read: () => this.#planes(this.#levels.map((level) => level[name])),
    });
    return [
      ...LIDS.map((lid, n) => ({
        ...{
          name: `${lid}_buoyancy`,
          description: `buoyancy at the ${lid}`,
          units: "m s-2",
          dims: ["y", "x"],
        },
        read: () => this.#planes([this.#buoyancy(n)]),
      })),
      onLevels("psi", "streamfunction", "m2 s-1"),
      ...(this.structure.interior ? [onLevels("q", "potential vorticity anomaly", "s-1")] : []),
    ];
  }

  #spectra({ column, planet, scheme }: StratifiedOptions): Shown[] {
    const { structure, waves } = this;
    const { cross } = crossSpectra(waves);
    const halfPlane = waves.space.workspace.doubles(this.#rings.size);
    const spectrum = (
      name: string,
      description: string,
      weight: number,
      pair: () => [Spectrum, Spectrum],
    ): Shown => ({
      ...{
        name: `${name}_spectrum`,
        description: `spectrum of energy: ${description}`,
        units: "m3 s-2",
        dims: ["wavenumber"],
      },
      read: () => {
        const [a, b] = pair();
        cross(halfPlane, new Array(a.shape.layers).fill(weight), a, b);
        return this.#rings.density(halfPlane.values);
      },
    });
    const kinetic = (name: string, description: string, psi: Weights) =>
      spectrum(name, description, 0.5, () => [this.#wavesOf(speedOf(psi)), this.#room.one]);
    const top = structure.psiAt(1);
    const shown = [
      spectrum("energy", "total", -0.5, () => [this.#modalPsi(), this.state]),
      kinetic("top_kinetic_energy", "kinetic on top", top),
    ];
    const scaled = scaledColumn(column, planet);
    if (structure.interior || scheme?.name === "exact" || !isUniformlyStratified(scaled))
      return shown;
    const exact = exactSurfaces(scaled).psiAt(1);
    const error: Weights = (square) =>
      exact(square).map((weight, lid) => top(square)[lid] - weight);
    return [...shown, kinetic("inversion_error", "its error", error)];
  }

  #modalPsi(): Spectrum {
    this.inversion.apply(this.#room.parts, this.state);
    return this.#room.parts;
  }

  read(name: string): Float64Array {
    const shown = this.#shown.find((each) => each.name === name);
    if (shown) return shown.read();
    throw new InputError(`There is no field "${name}".`, {
      hint: suggest(name, this.catalogue.defaultFields),
    });
  }

  diagnose(): Record<string, number> {
    const { waves, structure } = this;
    const variance = (weights: Weights) => {
      const spectrum = this.#wavesOf((square) =>
        weights(square).map((weight) => (square === 0 ? 0 : weight)),
      );
      return waves.meanProducts(spectrum, spectrum)[0];
    };
    const values = [
      waves
        .meanProducts(this.#modalPsi(), this.state)
        .reduce((sum, product) => sum - product / 2, 0),
      ...[1, 0].map((s) => variance(speedOf(structure.psiAt(s))) / 2),
      ...[0, 1].map((lid) => variance(this.#buoyancy(lid))),
    ];
    return Object.fromEntries(DIAGNOSTICS.map(({ name }, n) => [name, values[n]]));
  }

  probe(x: number, y: number): Record<string, number | number[]> {
    const { lx, ly } = this.waves.space.grid;
    if (!(x >= 0 && x <= lx && y >= 0 && y <= ly))
      throw new InputError(`lies outside the box of ${lx} m by ${ly} m.`);
    const valueAt = (weights: Weights) => this.waves.valuesAt(this.#wavesOf(weights), x, y)[0];
    return {
      psi: this.#levels.map(({ psi }) => valueAt(psi)),
      q: this.#levels.map(({ q }) => valueAt(q)),
      top_buoyancy: valueAt(this.#buoyancy(0)),
      bottom_buoyancy: valueAt(this.#buoyancy(1)),
    };
  }
}

/** K ψ, whose mean square is that of the speed. */
const speedOf =
  (psi: Weights): Weights =>
  (square) =>
    psi(square).map((weight) => Math.sqrt(square) * weight);
