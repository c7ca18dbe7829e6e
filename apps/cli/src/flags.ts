import { InvalidArgumentError, Option } from "commander";

export interface Flags {
  out?: string;
  set?: string[];
  threads?: number;
  plots?: boolean;
  json?: boolean;
  quiet?: boolean;
  force?: boolean;
  until?: string;
  full?: boolean;
  page?: string;
  reuse?: boolean;
  data?: string;
  field?: string[];
  from?: string;
  share?: number;
  modes?: number;
  jobs?: number;
  queue?: string;
  member?: number;
  slurm?: boolean;
  patience?: number;
  point?: number;
  perturb?: number;
  port?: number;
  markdown?: boolean;
  export?: string;
  module?: string[];
}

function count(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a whole number of at least 1.");
}

function index(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a whole number.");
}

function share(text: string): number {
  if (text.trim() && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError("It must be a number, such as 0.01.");
}

export const FLAGS = {
  jobs: new Option("--jobs <count>", "members at a time (default: the cores)").argParser(count),
  queue: new Option(
    "--queue <url>",
    "the Redis through which members go to workers, as redis://HOST:PORT",
  ).env("ROSSBY_QUEUE"),
  member: new Option("--member <number>", "run only this member, counted from 0").argParser(index),
  slurm: new Option(
    "--slurm",
    "run nothing, and print a Slurm job array for the missing members",
  ).conflicts("member"),
  patience: new Option(
    "--patience <seconds>",
    "the silence after which its members go to other workers (default: 30)",
  ).argParser(count),
  field: new Option(
    "--field <name>",
    "a field whose variance counts (repeatable; default: u and v, or psi)",
  ).argParser((name, earlier: string[] = []) => [...earlier, name]),
  from: new Option(
    "--from <time>",
    'leave out the records before this model time, such as "2 years"',
  ),
  share: new Option(
    "--share <share>",
    "the share of the variance that the modes must hold (default: 0.99)",
  ).argParser(share),
  modes: new Option("--modes <count>", "the most modes to keep").argParser(count),
  point: new Option(
    "--point <number>",
    "start from this point of a branch, whose folder is given as the case",
  ).argParser(index),
  perturb: new Option(
    "--perturb <share>",
    "add the point's leading mode, at this share of its size",
  ).argParser(share),
  out: new Option("--out <folder>", "where the output goes (default: a new folder under runs/)"),
  set: new Option(
    "--set <key.path=value>",
    "change a key of the case; the value is YAML (repeatable)",
  ).argParser((assignment, earlier: string[] = []) => [...earlier, assignment]),
  threads: new Option(
    "--threads <count>",
    "threads to use (default: what suits the grid)",
  ).argParser(count),
  plots: new Option("--no-plots", "skip the figures and the report"),
  json: new Option("--json", "print the result as JSON"),
  quiet: new Option("--quiet", "print no progress and no notices"),
  force: new Option("--force", "overwrite an existing result"),
  until: new Option(
    "--until <time>",
    'the model time to reach, such as "5 years" (default: the end of the case)',
  ),
  data: new Option(
    "--data <folder>",
    "the folder of sample data, for the checks on real weather and relief",
  ).env("ROSSBY_DATA"),
  markdown: new Option("--markdown", "print the case reference instead").conflicts("json"),
  port: new Option(
    "--port <number>",
    "the port to serve on (default: 8642, or a free one)",
  ).argParser(index),
  export: new Option("--export <folder>", "write static files for any web host, and serve nothing"),
  module: new Option(
    "--module <file>",
    "add the models that a JavaScript file or an installed package exports (repeatable)",
  ).argParser((name, earlier: string[] = []) => [...earlier, name]),
  page: new Option(
    "--page <file>",
    "write the page of all the papers, and keep each one's result in --out (default: runs/verify)",
  ),
  reuse: new Option("--reuse", "accept kept results from another build; the page names them"),
  full: new Option("--full", "include the long reproductions"),
} satisfies Record<keyof Flags, Option>;
