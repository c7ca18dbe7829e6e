/** What a member of the team is told when it starts. */
export interface Membership {
  memory: WebAssembly.Memory;
  /** The byte address of the board that the team shares. */
  board: number;
  /** 0 is the thread that leads. */
  rank: number;
  size: number;
}

export interface Member {
  /** Instantiates a module, and returns the number of each of its kernels. */
  learn(module: WebAssembly.Module): Record<string, number>;
  /** For the leader: posts a pass, takes part in it, and returns when all its tasks are done. */
  lead(kernel: number, record: number, tasks: number, scratch: number, stride: number): void;
  /** For the others: serves until the team is dismissed, or needs a module not yet learnt. */
  serve(): void;
  dismiss(): void;
  /** How many tasks the threads other than the leader have done, modulo 2³². */
  tasksHelped(): number;
}

/** The bytes of a board: four cache lines, and one for each member. */
export const boardBytes = (size: number): number => 64 * (4 + size);

/**
 * One thread's part in the team.
 *
 * The leader posts a pass as one share of tasks for each member. A member takes tasks from the
 * front of its own share, which keeps its rows in its cache, and then from the back of the
 * others'. So nobody waits for a thread that is late, asleep or still starting: only for tasks
 * under way. A member claims a task first and reads the pass afterwards, when it cannot change.
 *
 * Workers receive this function as text, so it must use nothing from outside itself.
 */
export function joinTeam({ memory, board: address, rank, size }: Membership): Member {
  const LINE = 16;
  const [KERNEL, RECORD, TASKS, GRAIN, SCRATCH, STRIDE] = [0, 1, 2, 3, 4, 5];
  const [POSTED, MODULES, DISMISSED, ASLEEP] = [LINE, LINE + 1, LINE + 2, LINE + 3];
  const [UNFINISHED, LEADER_ASLEEP, FAILED] = [2 * LINE, 2 * LINE + 1, 2 * LINE + 2];
  const HELPED = 3 * LINE;
  // A share is one word: the modules that it needs, its first claim, and the end of its claims.
  const SHARES = 4 * LINE;
  const BITS = 10;
  const MASK = (1 << BITS) - 1;
  // Some tens of microseconds: longer than the gap between two passes, far shorter than a time slice.
  const SPINS = 6000;

  const board = new Int32Array(memory.buffer, address, SHARES + size * LINE);
  const kernels: ((record: number, task: number, scratch: number) => void)[] = [];
  let modules = 0;

  function claim(owner: number): number {
    const slot = SHARES + owner * LINE;
    for (;;) {
      const share = Atomics.load(board, slot);
      const first = (share >> BITS) & MASK;
      const end = share & MASK;
      if (first === end || share >> (2 * BITS) > modules) return -1;
      const rest = owner === rank ? share + (1 << BITS) : share - 1;
      if (Atomics.compareExchange(board, slot, share, rest) === share) {
        return owner === rank ? first : end - 1;
      }
    }
  }

  function perform(claimed: number): void {
    const kernel = kernels[board[KERNEL]];
    const scratch = board[SCRATCH] + rank * board[STRIDE];
    const end = Math.min((claimed + 1) * board[GRAIN], board[TASKS]);
    try {
      for (let task = claimed * board[GRAIN]; task < end; task++)
        kernel(board[RECORD], task, scratch);
    } catch {
      Atomics.store(board, FAILED, 1);
    }
  }

  function work(): void {
    let done = 0;
    for (let turn = 0; turn < size; turn++) {
      const owner = (rank + turn) % size;
      for (let claimed = claim(owner); claimed >= 0; claimed = claim(owner), done++)
        perform(claimed);
    }
    if (done === 0) return;
    if (rank > 0) Atomics.add(board, HELPED, done);
    const last = Atomics.sub(board, UNFINISHED, done) === done;
    if (last && Atomics.load(board, LEADER_ASLEEP) > 0) Atomics.notify(board, UNFINISHED);
  }

  /** Spins, then sleeps, until the word at `slot` is no longer `value`. */
  function awaitChange(slot: number, value: number, sleepers: number): void {
    for (let spin = 0; spin < SPINS; spin++) if (Atomics.load(board, slot) !== value) return;
    Atomics.add(board, sleepers, 1);
    Atomics.wait(board, slot, value);
    Atomics.sub(board, sleepers, 1);
  }

  function announce(): void {
    Atomics.add(board, POSTED, 1);
    if (Atomics.load(board, ASLEEP) > 0) Atomics.notify(board, POSTED);
  }

  function post(tasks: number): void {
    const grain = Math.ceil(tasks / MASK);
    const claims = Math.ceil(tasks / grain);
    board[TASKS] = tasks;
    board[GRAIN] = grain;
    Atomics.store(board, UNFINISHED, claims);
    for (let owner = 0; owner < size; owner++) {
      const first = Math.ceil((owner * claims) / size);
      const end = Math.ceil(((owner + 1) * claims) / size);
      Atomics.store(board, SHARES + owner * LINE, (modules << (2 * BITS)) | (first << BITS) | end);
    }
    announce();
  }

  return {
    learn(module) {
      const { exports } = new WebAssembly.Instance(module, { env: { memory } });
      const numbers: Record<string, number> = {};
      for (const name in exports) numbers[name] = kernels.push(exports[name] as () => void) - 1;
      modules++;
      if (rank === 0) {
        Atomics.store(board, MODULES, modules);
        announce();
      }
      return numbers;
    },

    lead(kernel, record, tasks, scratch, stride) {
      if (size === 1 || tasks <= 1) {
        for (let task = 0; task < tasks; task++) kernels[kernel](record, task, scratch);
        return;
      }
      board[KERNEL] = kernel;
      board[RECORD] = record;
      board[SCRATCH] = scratch;
      board[STRIDE] = stride;
      post(tasks);
      work();
      for (
        let left = Atomics.load(board, UNFINISHED);
        left > 0;
        left = Atomics.load(board, UNFINISHED)
      ) {
        awaitChange(UNFINISHED, left, LEADER_ASLEEP);
      }
      if (Atomics.exchange(board, FAILED, 0) === 1)
        throw new Error("A kernel stopped with a trap.");
    },

    serve() {
      for (;;) {
        const posted = Atomics.load(board, POSTED);
        if (Atomics.load(board, DISMISSED) === 1 || Atomics.load(board, MODULES) > modules) return;
        work();
        awaitChange(POSTED, posted, ASLEEP);
      }
    },

    dismiss() {
      Atomics.store(board, DISMISSED, 1);
      announce();
    },

    tasksHelped: () => Atomics.load(board, HELPED) >>> 0,
  };
}
