import { InputError, Workspace } from "@rossby/core";
import { formatBytes, requireMemory } from "@rossby/core/internal";
import { kernels } from "../../kernels.generated.ts";

/** The numbers that kernels/front-product.ts packs, and the columns by which it may overrun. */
const PACKED = (256 + 4) * 128;
const OVERRUN = 4;

/** Columns are an odd number of 32 bytes apart, so that they do not compete for cache sets. */
export const pitchOf = (height: number) => 4 * (((height + 3) >> 2) | 1);

export const roomFor = (height: number, width: number) => pitchOf(height) * (width + OVERRUN);

export function requireRoom(arenaNumbers: number, factorNumbers = 0): void {
  try {
    requireMemory(8 * arenaNumbers, 8 * factorNumbers);
  } catch {
    const need = formatBytes(8 * (arenaNumbers + factorNumbers));
    throw new InputError(`The matrix fills in too much: its factorisation needs ${need} or more.`, {
      hint: "That must fit in the machine, and the dense part in 4 GB. Use an iterative solver.",
    });
  }
}

/** Kernel memory for the work in hand. Nothing in it outlasts a factorisation or a solve. */
export class Arena {
  readonly library;
  readonly front;
  readonly transfer;
  readonly cut;
  readonly sweep;
  readonly graph;
  readonly stack;
  readonly dissection;
  /** Lists as long as the matrix, which the records point to. */
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  readonly places: Int32Array;
  readonly stairs: Int32Array;
  readonly eliminated: Int32Array;
  values: Float64Array = new Float64Array(0);
  #address = 0;
  readonly #workspace = new Workspace();

  constructor(size: number) {
    const workspace = this.#workspace;
    const [rows, columns, places, stairs] = [0, 1, 2, 3].map(() => workspace.integers(size));
    const [eliminated, packed] = [workspace.integers(1), workspace.doubles(PACKED)];
    this.library = workspace.load(kernels);
    this.front = this.library.record("Front", { rows, columns, stairs, eliminated, packed });
    this.transfer = this.library.record("Transfer", { front: this.front, places });
    this.cut = this.library.record("Cut", { front: this.front });
    this.sweep = this.library.record("Sweep", {});
    this.graph = this.library.record("Graph", {});
    this.stack = this.library.record("Stack", {});
    this.dissection = this.library.record("Dissection", { graph: this.graph, stack: this.stack });
    this.rows = rows.values;
    this.columns = columns.values;
    this.places = places.values;
    this.stairs = stairs.values;
    this.eliminated = eliminated.values;
  }

  addressOf(index: number): number {
    return this.#address + 8 * index;
  }

  /** Makes `values` at least this long, and keeps its contents. */
  reserve(length: number): void {
    if (length <= this.values.length) return;
    const wanted = Math.max(length, Math.ceil(1.5 * this.values.length));
    requireRoom(wanted + 3 * this.values.length);
    const { values, address } = this.#workspace.doubles(wanted);
    values.set(this.values);
    this.values = values;
    this.#address = address;
  }
}

/**
 * Returns a source of arenas for matrices of some size, with `values` of some length. It hands the
 * same one out while that is large enough, and lets the garbage collector take it between uses.
 */
export function arenaPool() {
  let kept: WeakRef<Arena> | undefined;
  return (size: number, length: number): Arena => {
    const arena = kept?.deref();
    if (arena && arena.rows.length >= size && arena.values.length >= length) return arena;
    // Room to spare costs nothing until it is used, and slowly growing needs do not each get a memory.
    const larger = new Arena(Math.max(2 * size, arena?.rows.length ?? 0));
    larger.reserve(Math.max(length + Math.min(length, 2 ** 24), arena?.values.length ?? 0));
    kept = new WeakRef(larger);
    return larger;
  };
}

export const factoringArena = arenaPool();
