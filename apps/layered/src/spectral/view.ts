import type { Field } from "@rossby/core";
import type { Spectrum } from "@rossby/spectral/internal";
import type { Flow } from "../ocean.ts";
import type { Basis } from "./basis.ts";

const NAMES = ["q", "psi", "u", "v", "vorticity", "onVertices"] as const;
type Name = (typeof NAMES)[number];

/** A flow of the spectral scheme, which has all that a flow can have. */
export const spectralFlow = (flow: Flow) => flow as Required<Flow>;

/** Shows waves of q as a flow on the grid. It works out only the fields that someone reads. */
export class View {
  readonly #basis: Basis;
  readonly #psi: Spectrum;
  readonly #fields: Record<Name, Field>;
  /** The waves that it shows, and what it has worked out from them. */
  #shown: Spectrum | undefined;
  readonly #known = new Set<Name | "waves">();

  constructor(basis: Basis) {
    const { space } = basis.ocean;
    const fields = NAMES.map((name) => [
      name,
      space.create(name === "onVertices" ? "vertex" : "cell"),
    ]);
    this.#basis = basis;
    this.#psi = basis.waves.create();
    this.#fields = Object.fromEntries(fields);
  }

  /** Call it when the waves that it shows may have changed. */
  forget(): void {
    this.#shown = undefined;
  }

  #knows(q: Spectrum, name: Name | "waves"): boolean {
    if (this.#shown !== q) this.#known.clear();
    this.#shown = q;
    const known = this.#known.has(name);
    this.#known.add(name);
    return known;
  }

  streamfunction(q: Spectrum): Spectrum {
    if (!this.#knows(q, "waves")) this.#basis.inversion.apply(this.#psi, q);
    return this.#psi;
  }

  #field(q: Spectrum, name: Name): Field {
    const [basis, field] = [this.#basis, this.#fields[name]];
    if (this.#knows(q, name)) return field;
    if (name === "q") basis.waves.inverse(field, q);
    else if (name === "psi") basis.waves.inverse(field, this.streamfunction(q));
    else basis.synthesise(field, basis.fromPsi[name], this.streamfunction(q));
    return field;
  }

  flowOf(q: Spectrum, time: number): Flow {
    const field = (name: Name) => this.#field(q, name);
    const streamfunction = () => this.streamfunction(q);
    return {
      time,
      means: new Float64Array(q.shape.layers),
      circulation: new Float64Array(0),
      get q() {
        return field("q");
      },
      get psi() {
        return field("onVertices");
      },
      centres: {
        get psi() {
          return field("psi");
        },
        get u() {
          return field("u");
        },
        get v() {
          return field("v");
        },
        get vorticity() {
          return field("vorticity");
        },
      },
      spectra: {
        q,
        get psi() {
          return streamfunction();
        },
      },
    };
  }
}
