// Makes one table, one NetCDF file and a summary of a sweep's members.
import { renameSync } from "node:fs";
import { join } from "node:path";
import { FORMAT_VERSION } from "@rossby/io/internal";
import { RecordFile, writeAtomically } from "@rossby/io/internal/node";
import { openDataset } from "@rossby/io/node";
import { globalAttributes } from "../../fields-file.ts";
import type { Summary } from "../../summary.ts";
import { EnsembleFile, STATUSES } from "../../sweep/ensemble-file.ts";
import { rangesOf } from "../../sweep/slurm.ts";
import { type Ending, Table } from "../../sweep/table.ts";
import { now } from "../analyse.ts";
import { FILES, readSummary, writeSummary } from "../folder.ts";
import { finishedIn, type Manifest, memberFolder } from "./folder.ts";

/** Further failures are in the table. */
const MOST_NOTICES = 10;
/** Members that go to the disk at once. */
const BATCH = 100;

function endingsOf(
  out: string,
  { members }: Manifest,
  refusals: ReadonlyMap<number, string>,
): Ending[] {
  const finished = finishedIn(out);
  return members.map((_, member): Ending => {
    const error = finished.has(member)
      ? `Its summary cannot be read. Remove ${memberFolder(out, member)} to run it again.`
      : refusals.get(member);
    const summary = finished.has(member) && readSummary(memberFolder(out, member));
    if (!summary) return error ? { status: "refused", error } : { status: "missing" };
    const { facts, case: _case, notices, ...ending } = summary;
    return ending;
  });
}

/** Returns its notices. */
async function writeFields(
  out: string,
  table: Table,
  { base, title }: Manifest,
): Promise<string[]> {
  const [file, completed] = [new EnsembleFile(table), new Set(table.having("completed"))];
  const open = (member: number) => openDataset(join(memberFolder(out, member), FILES.fields));
  for (const member of completed) file.add(member, await open(member));
  const { plan, recordOf } = file.layout({
    ...globalAttributes(String(base.model), title, base),
    rossby_content: "sweep",
  });
  const [draft, path] = [join(out, `.${FILES.fields}`), join(out, FILES.fields)];
  const records = RecordFile.create(draft, plan);
  for (let first = 0; first < table.endings.length; first += BATCH) {
    const members = table.endings.slice(first, first + BATCH).map((_, n) => first + n);
    records.append(
      ...(await Promise.all(
        members.map(async (member) =>
          recordOf(member, completed.has(member) ? await open(member) : undefined),
        ),
      )),
    );
  }
  renameSync(draft, path);
  return [...file.notices];
}

export async function gather(
  out: string,
  manifest: Manifest,
  refusals: ReadonlyMap<number, string>,
  spent: { setup: number; stepping: number },
): Promise<Summary> {
  const began = now();
  const table = new Table(manifest, endingsOf(out, manifest, refusals));
  writeAtomically(join(out, FILES.members), table.csv());
  const remarks = await writeFields(out, table, manifest);
  const [completed, failed, refused, missing] = STATUSES.map((status) => table.having(status));
  const troubles = [...failed, ...refused].slice(0, MOST_NOTICES).map((member) => {
    const { status, error } = table.endings[member] as Extract<Ending, { error?: string }>;
    const values = table.parameters
      .map(({ name, values }) => `${name} = ${values[member]}`)
      .join(", ");
    return `Member ${member}${values && ` (${values})`} ${status === "failed" ? "failed" : "was refused"}: ${error}`;
  });
  const counts = Object.entries({ Failed: failed, Refused: refused, Missing: missing }).filter(
    ([, members]) => members.length > 0,
  );
  const summary: Summary = {
    format: FORMAT_VERSION,
    ...{ model: String(manifest.base.model), title: manifest.title, time: 0, steps: 0 },
    status:
      missing.length > 0
        ? "interrupted"
        : completed.length < table.endings.length
          ? "failed"
          : "completed",
    seconds: { ...spent, output: now() - began },
    ...{ diagnostics: {}, probes: [], facts: [], case: manifest.base },
    results: {
      members: table.endings.length,
      completed: completed.length,
      failed,
      refused,
      missing,
    },
    findings: [
      {
        name: "completed",
        label: "Completed",
        value: completed.length,
        text: `${completed.length} of ${table.endings.length} members`,
      },
      ...counts.map(([label, members]) => ({
        name: label.toLowerCase(),
        label,
        value: members.length,
        text: `${members.length}: ${rangesOf(members).replace(/^(.{60}[^,]*),.*/, "$1,…")}`,
      })),
    ],
    notices: [...troubles, ...remarks],
  };
  writeSummary(out, summary);
  return summary;
}
