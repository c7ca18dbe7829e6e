import type { Membership } from "./member.ts";

/** A thread that serves in a team. */
export interface Helper {
  send(module: WebAssembly.Module): void;
  stop(): void;
}

/** What the platform offers. The import `#threads` resolves to the one for Node or for others. */
export interface Machine {
  /** The largest team that can be started. */
  readonly maxThreads: number;
  cores(): number;
  /** [bytes] */
  memory(): number;
  startHelper(membership: Membership): Helper;
}
