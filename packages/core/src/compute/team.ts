import { machine } from "#threads";
import type { Heap } from "./heap.ts";
import type { Helper } from "./machine.ts";
import { boardBytes, joinTeam, type Member } from "./member.ts";

/** Stops the threads of a team that was dropped without `dismiss`. */
const abandoned = new FinalizationRegistry<() => void>((dismiss) => dismiss());

function dismissal(leader: Member, helpers: Helper[]): () => void {
  return () => {
    leader.dismiss();
    for (const helper of helpers.splice(0)) helper.stop();
  };
}

/** The calling thread and its helpers, which run kernels together on one memory. */
export class Team {
  /** Stops the helpers. The calling thread then does all the tasks. */
  readonly dismiss: () => void;
  readonly #heap: Heap;
  readonly #leader: Member;
  readonly #helpers: Helper[];
  #scratch = 0;
  #scratchStride = 0;

  constructor(
    heap: Heap,
    readonly size: number,
  ) {
    const shared = { memory: heap.memory, board: heap.allocate(boardBytes(size)), size };
    this.#heap = heap;
    this.#leader = joinTeam({ ...shared, rank: 0 });
    this.#helpers = [];
    for (let rank = 1; rank < size; rank++)
      this.#helpers.push(machine.startHelper({ ...shared, rank }));
    this.dismiss = dismissal(this.#leader, this.#helpers);
    if (size > 1) abandoned.register(this, this.dismiss);
  }

  get tasksHelped(): number {
    return this.#leader.tasksHelped();
  }

  learn(module: WebAssembly.Module): Record<string, number> {
    for (const helper of this.#helpers) helper.send(module);
    return this.#leader.learn(module);
  }

  reserveScratch(bytes: number): void {
    if (bytes <= this.#scratchStride) return;
    this.#scratchStride = Math.ceil(bytes / 128) * 128;
    this.#scratch = this.#heap.allocate(this.size * this.#scratchStride);
  }

  run(kernel: number, record: number, tasks: number): void {
    this.#leader.lead(kernel, record, tasks, this.#scratch, this.#scratchStride);
  }
}
