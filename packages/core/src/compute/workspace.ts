import { machine } from "#threads";
import { InputError, requireNumber } from "../errors.ts";
import type { Precision, RealArray } from "../model.ts";
import { type Block, Heap } from "./heap.ts";
import { type KernelLibrary, Kernels } from "./kernels.ts";
import { Team } from "./team.ts";

/** Below this many points each, threads spend more time meeting than they save. */
const POINTS_PER_THREAD = 12_000;

/** The number of threads worth using on this machine for a problem of some size. */
export function threadsFor(points: number): number {
  return Math.max(1, Math.min(machine.cores(), Math.floor(points / POINTS_PER_THREAD)));
}

/** The precision of a workspace's fields, and the size of its team. */
export interface WorkspaceOptions {
  /** Default: `float64`. */
  precision?: Precision | undefined;
  /** Default: 1. The number of threads never changes a result. */
  threads?: number | undefined;
}

/** A length, or the values to start with. */
type Contents = number | ArrayLike<number>;

type ArrayType<Values> = {
  new (buffer: ArrayBuffer, address: number, length: number): Values;
  BYTES_PER_ELEMENT: number;
};

/** One memory, the kernels that work in it, and the team of threads that runs them. */
export class Workspace {
  readonly precision: Precision;
  /** Bytes in one number of the workspace's precision. @internal */
  readonly realBytes: number;
  readonly #heap = new Heap();
  readonly #team: Team;
  /** Where the arrays begin, past what the team keeps. */
  readonly #firstAddress: number;
  readonly #loaded = new Map<string, unknown>();

  constructor({ precision = "float64", threads = 1 }: WorkspaceOptions = {}) {
    if (precision !== "float64" && precision !== "float32") {
      throw new InputError(`must be float64 or float32, not ${precision}.`, { key: ["precision"] });
    }
    requireNumber(threads, "count", ["threads"]);
    this.precision = precision;
    this.realBytes = precision === "float64" ? 8 : 4;
    this.#team = new Team(this.#heap, Math.min(threads, machine.maxThreads));
    this.#firstAddress = this.#heap.allocate(0);
  }

  get threads(): number {
    return this.#team.size;
  }

  /** How many tasks the helper threads have done. They take some 50 ms to start. */
  get tasksHelped(): number {
    return this.#team.tasksHelped;
  }

  /** The most memory that has been in use [bytes]. */
  get bytes(): number {
    return this.#heap.bytes;
  }

  /** An array in the workspace's precision. @internal */
  reals(contents: Contents): Block<RealArray> {
    return this.#array<RealArray>(this.realBytes === 8 ? Float64Array : Float32Array, contents);
  }

  /** @internal */
  doubles(contents: Contents): Block<Float64Array> {
    return this.#array<Float64Array>(Float64Array, contents);
  }

  /** @internal */
  integers(contents: Contents): Block<Int32Array> {
    return this.#array<Int32Array>(Int32Array, contents);
  }

  #array<Values extends RealArray | Int32Array>(
    type: ArrayType<Values>,
    contents: Contents,
  ): Block<Values> {
    const length = typeof contents === "number" ? contents : contents.length;
    const address = this.#heap.allocate(length * type.BYTES_PER_ELEMENT);
    const values = new type(this.#heap.memory.buffer, address, length);
    if (typeof contents !== "number") values.set(contents);
    return { values, address };
  }

  /** Runs `action`, then takes back the arrays that it made. It must not reserve scratch. @internal */
  borrow<T>(action: () => T): T {
    return this.#heap.borrow(action);
  }

  /** Takes back every array and record, none of which may be used again, so that the memory can serve anew. @internal */
  clear(): void {
    this.#heap.release(this.#firstAddress);
    this.#team.forgetScratch();
  }

  /** Makes sure that the scratch space which each thread passes to kernels has this size. @internal */
  reserveScratch(bytes: number): void {
    this.#team.reserveScratch(bytes);
  }

  /** @internal */
  load<Library extends KernelLibrary>(
    library: Library,
    precision = this.precision,
  ): Kernels<Library> {
    const code = library.code[precision];
    if (!this.#loaded.has(code)) {
      this.#loaded.set(code, new Kernels(library, precision, this.#heap, this.#team));
    }
    return this.#loaded.get(code) as Kernels<Library>;
  }

  /** Stops the helper threads. The memory is freed with the last array that refers to it. */
  dispose(): void {
    this.#team.dismiss();
  }
}
