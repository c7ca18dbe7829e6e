import { shellWord } from "@rossby/io/internal";

/** 0-3,7 for [0, 1, 2, 3, 7]. */
export function rangesOf(numbers: readonly number[]): string {
  const starts = numbers.filter((number, n) => numbers[n - 1] !== number - 1);
  const ends = numbers.filter((number, n) => numbers[n + 1] !== number + 1);
  return starts.map((start, n) => (start === ends[n] ? start : `${start}-${ends[n]}`)).join(",");
}

/** A job array that runs some members of the sweep in a folder. `command` starts Rossby, and `flags` follow the folder. */
export function slurmScript(
  command: readonly string[],
  folder: string,
  members: readonly number[],
  threads = 1,
  flags: readonly string[] = [],
): string {
  const sweep = [...command, "sweep", folder, ...flags].map(shellWord).join(" ");
  return `#!/bin/bash
#SBATCH --job-name=rossby-sweep
#SBATCH --array=${rangesOf(members)}
#SBATCH --cpus-per-task=${threads}
#SBATCH --requeue
# Add your cluster's --time, --mem and --partition. A member that is stopped goes on from its checkpoint.
# Afterwards, "rossby sweep" on the same folder does what is missing and gathers the results.
exec ${sweep} --member "$SLURM_ARRAY_TASK_ID" --threads ${threads} --quiet
`;
}
