// Only the command line is read here. Each command loads what it needs, which keeps `--help` quick.
import { Command, CommanderError } from "commander";
import { version } from "../package.json";
import { EXIT, reportFailure, withoutPasswords } from "./exit.ts";
import { FLAGS, type Flags } from "./flags.ts";

interface CommandEntry {
  usage: string;
  description: string;
  flags: (keyof Flags)[];
  /** The command returns its exit code. */
  load(): Promise<(argument: string, flags: Flags, all: string[]) => number | Promise<number>>;
}

const COMMANDS: CommandEntry[] = [
  {
    usage: "list",
    description: "list the built-in cases",
    flags: ["module"],
    load: async () => (await import("./commands/cases.ts")).list,
  },
  {
    usage: "init <case>",
    description: "print a built-in case as a file to edit",
    flags: ["module"],
    load: async () => (await import("./commands/cases.ts")).init,
  },
  {
    usage: "schema [model]",
    description: "print the JSON Schema of cases, for an editor; or the table of their keys",
    flags: ["markdown", "module"],
    load: async () => (await import("./commands/schema.ts")).schema,
  },
  {
    usage: "check <case>",
    description: "validate a case; print its radii, boundary layers, step and memory",
    // It takes all the flags of `run`, so that one word turns a run into its check.
    flags: ["set", "threads", "out", "plots", "force", "module"],
    load: async () => (await import("./commands/check.ts")).check,
  },
  {
    usage: "run <case>",
    description: "run a built-in case or a case file",
    flags: ["out", "set", "threads", "plots", "force", "point", "perturb", "module"],
    load: async () => (await import("./commands/run.ts")).runner(),
  },
  {
    usage: "steady <case>",
    description: "solve for the steady state of a case",
    flags: ["out", "set", "threads", "plots", "force", "point", "perturb", "module"],
    load: async () => (await import("./commands/run.ts")).runner("steady"),
  },
  {
    usage: "continue <case>",
    description: "follow the steady states as a key varies, and find their bifurcations",
    flags: ["out", "set", "threads", "plots", "force", "point", "module"],
    load: async () => (await import("./commands/run.ts")).runner("continue"),
  },
  {
    usage: "stability <case>",
    description: "find the waves that grow on a case's background flow",
    flags: ["out", "set", "threads", "plots", "force", "module"],
    load: async () => (await import("./commands/run.ts")).runner("stability"),
  },
  {
    usage: "sensitivity <case>",
    description: "find the gradient of a cost with respect to the start, the wind and the friction",
    flags: ["out", "set", "threads", "plots", "force", "module"],
    load: async () => (await import("./commands/run.ts")).runner("sensitivity"),
  },
  {
    usage: "resume <folder>",
    description: "go on from the last checkpoint of a run, or the last point of a branch",
    flags: ["until", "set", "threads", "plots", "module"],
    load: async () => (await import("./commands/run.ts")).resume,
  },
  {
    usage: "sweep <case>",
    description: "run the missing members of a case's sweep, and gather them all",
    flags: [
      "out",
      "set",
      "jobs",
      "threads",
      "queue",
      "member",
      "slurm",
      "plots",
      "force",
      "module",
    ],
    load: async () => (await import("./commands/sweep.ts")).sweep,
  },
  {
    usage: "worker",
    description: "run members of sweeps from a queue; --out is their shared folder",
    flags: ["queue", "out", "jobs", "threads", "patience", "module"],
    load: async () => (await import("./commands/sweep.ts")).worker,
  },
  {
    usage: "pod <folders...>",
    description: "find the proper orthogonal modes of one run, or of several merged",
    flags: ["out", "field", "from", "share", "modes", "plots", "force"],
    load: async () => (await import("./commands/pod.ts")).pod,
  },
  {
    usage: "plot <folder>",
    description: "draw the figures and the report of a run again",
    flags: [],
    load: async () => (await import("./commands/plot.ts")).plot,
  },
  {
    usage: "verify [paper]",
    description: "recompute the checks of one paper, or of all",
    flags: ["full", "data", "page", "out", "reuse", "force", "threads", "module"],
    load: async () => (await import("./commands/verify.ts")).verify,
  },
  {
    usage: "studio",
    description: "serve the browser app on this computer",
    flags: ["port", "export", "force"],
    load: async () => (await import("./commands/studio.ts")).studio,
  },
];

const EXAMPLES = `
Examples:
  rossby run north-atlantic
  rossby init double-gyre > gyre.yaml
  rossby run gyre.yaml --out gyre --set grid.nx=128 --set "time.end=1 year"
  rossby resume gyre --until "5 years"`;

/** Runs the command in `argv`, and returns its exit code. */
export async function main(argv: string[]): Promise<number> {
  let exitCode = EXIT.success;
  const program = new Command("rossby")
    .description("Quasi-geostrophic ocean and atmosphere models.")
    .version(version)
    .addHelpText("after", EXAMPLES)
    .configureOutput({
      outputError: (text, write) =>
        write(
          withoutPasswords(text).replace(
            /too many arguments.*/,
            '$& Quote a value that has a space: "5 years".',
          ),
        ),
    })
    .exitOverride();
  for (const { usage, description, flags, load } of COMMANDS) {
    const command = program.command(usage).description(description);
    for (const flag of [...flags, "json", "quiet"] as const) command.addOption(FLAGS[flag]);
    command.action(async () => {
      exitCode = await (await load())(command.args[0], command.opts(), command.args);
    });
  }

  try {
    await program.parseAsync(argv);
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.success : EXIT.badInput;
    return reportFailure(error);
  }
}
