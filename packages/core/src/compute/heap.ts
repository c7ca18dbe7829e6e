import { machine } from "#threads";
import { InputError } from "../errors.ts";
import { formatBytes } from "../units.ts";

const PAGE = 65_536;
const MAX_PAGES = 65_536;
const ALIGNMENT = 64;
/** Kernels are compiled on the promise that the first kilobyte is unused. */
const FIRST_ADDRESS = 1024;

/** An array in kernel memory. */
export interface Block<Values> {
  readonly values: Values;
  readonly address: number;
}

/** Refuses a need for more kernel memory than WebAssembly can address, or more in all than the machine has. */
export function requireMemory(kernelBytes: number, otherBytes = 0): void {
  const limits = [
    { bytes: kernelBytes, limit: (MAX_PAGES - 1) * PAGE, holder: "one model can address" },
    { bytes: kernelBytes + otherBytes, limit: machine.memory(), holder: "this machine has" },
  ];
  for (const { bytes, limit, holder } of limits) {
    if (bytes <= limit) continue;
    throw new InputError(
      `needs about ${formatBytes(bytes)} of memory, and ${holder} ${formatBytes(limit)}.`,
      {
        key: ["grid"],
        hint: "Use fewer cells or layers, or precision: float32.",
      },
    );
  }
}

/** A shared memory claims all its addresses at once. A phone may have fewer to give. */
function reserve(maximum: number): WebAssembly.Memory {
  try {
    return new WebAssembly.Memory({ initial: 1, maximum, shared: true });
  } catch (error) {
    if (error instanceof RangeError && maximum > MAX_PAGES / 16) return reserve(maximum / 4);
    throw error;
  }
}

/** Hands out zeroed pieces of one shared memory. Views stay valid when it grows. */
export class Heap {
  readonly memory = reserve(MAX_PAGES);
  view = new DataView(this.memory.buffer);
  #top = FIRST_ADDRESS;
  /** Memory below this address has been used before, and must be cleared when handed out again. */
  #dirty = FIRST_ADDRESS;

  get bytes(): number {
    return this.#dirty;
  }

  allocate(bytes: number): number {
    const address = this.#top;
    const top = address + Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;
    // A kernel may read one vector past the end of an array.
    this.#ensure(top + ALIGNMENT);
    new Uint8Array(this.view.buffer, address, Math.min(top, this.#dirty) - address).fill(0);
    this.#top = top;
    this.#dirty = Math.max(this.#dirty, top);
    return address;
  }

  /** Takes back all that lies at or above an address. */
  release(address: number): void {
    this.#top = address;
  }

  /** Runs `action`, then takes back all that it allocated. */
  borrow<T>(action: () => T): T {
    const top = this.#top;
    try {
      return action();
    } finally {
      this.#top = top;
    }
  }

  #ensure(bytes: number): void {
    if (bytes <= this.view.byteLength) return;
    requireMemory(bytes);
    this.memory.grow(Math.ceil((bytes - this.view.byteLength) / PAGE));
    this.view = new DataView(this.memory.buffer);
  }
}
