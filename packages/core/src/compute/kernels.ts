import type { Precision } from "../model.ts";
import type { Heap } from "./heap.ts";
import type { Team } from "./team.ts";

interface RecordLayout {
  readonly size: number;
  readonly members: Readonly<Record<string, readonly [offset: number, "i32" | "f64" | "address"]>>;
}

/** What the kernel build makes of a package's `kernels` folder. */
export interface KernelLibrary {
  readonly records: Readonly<Record<string, RecordLayout>>;
  /** The record that each kernel takes. */
  readonly entries: Readonly<Record<string, string>>;
  /** WebAssembly, in base 64. */
  readonly code: Readonly<Record<Precision, string>>;
}

type Addressed = number | { readonly address: number };

type Members<Library extends KernelLibrary, Name extends keyof Library["records"]> = {
  [Member in keyof Library["records"][Name]["members"]]?: Library["records"][Name]["members"][Member][1] extends "address"
    ? Addressed
    : number;
};

/** A kernel's arguments, in kernel memory. */
export class KernelRecord<Library extends KernelLibrary, Name extends keyof Library["records"]> {
  readonly address: number;
  readonly #heap: Heap;
  readonly #layout: RecordLayout;

  constructor(
    heap: Heap,
    layout: RecordLayout,
    readonly name: Name,
  ) {
    this.#heap = heap;
    this.#layout = layout;
    this.address = heap.allocate(layout.size);
  }

  set(values: Members<Library, Name>): this {
    const { view } = this.#heap;
    for (const member in values) {
      const slot = this.#layout.members[member];
      const given = values[member] as Addressed;
      const value = typeof given === "number" ? given : given.address;
      if (slot[1] === "f64") view.setFloat64(this.address + slot[0], value, true);
      else view.setInt32(this.address + slot[0], value, true);
    }
    return this;
  }
}

const compiled = new Map<string, WebAssembly.Module>();

function decode(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let n = 0; n < bytes.length; n++) bytes[n] = text.charCodeAt(n);
  return bytes;
}

function compile(code: string): WebAssembly.Module {
  const module = compiled.get(code) ?? new WebAssembly.Module(decode(code));
  compiled.set(code, module);
  return module;
}

/** A kernel library, loaded into one workspace. */
export class Kernels<Library extends KernelLibrary> {
  readonly #library: Library;
  readonly #heap: Heap;
  readonly #team: Team;
  readonly #numbers: Record<string, number>;

  constructor(library: Library, precision: Precision, heap: Heap, team: Team) {
    this.#library = library;
    this.#heap = heap;
    this.#team = team;
    this.#numbers = team.learn(compile(library.code[precision]));
  }

  /** A new record. Members that are not given are zero. */
  record<Name extends keyof Library["records"] & string>(
    name: Name,
    values: Members<Library, Name>,
  ): KernelRecord<Library, Name> {
    return new KernelRecord<Library, Name>(this.#heap, this.#library.records[name], name).set(
      values,
    );
  }

  /** Calls a kernel once for each task, on any of the threads, and waits for all the calls. */
  run<Entry extends keyof Library["entries"] & string>(
    entry: Entry,
    record: { readonly address: number; readonly name: Library["entries"][Entry] },
    tasks: number,
  ): void {
    this.#team.run(this.#numbers[entry], record.address, tasks);
  }
}
