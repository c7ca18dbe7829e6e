// Lists of labelled runs, which tell the kernels whose each vertex is.
import type { FieldSpace } from "@rossby/core";
import { runsOf, storeRowList } from "@rossby/core/internal";

interface Run {
  begin: number;
  end: number;
  label: number;
}

function storeLabelled({ workspace, grid }: FieldSpace, runsIn: (j: number) => Run[]): number {
  return storeRowList(workspace, grid.ny + 1, (j, add) => {
    for (const { begin, end, label } of runsIn(j)) {
      add(begin, end);
      add(label, 0);
    }
  });
}

/** Adds a run to a list, or lengthens the last one if it has the same label. */
function extend(runs: Run[], run: Run): void {
  const last = runs.at(-1);
  if (last?.label === run.label) last.end = run.end;
  else runs.push(run);
}

/** The runs of interior vertices, by sea. One may span land that lies between two parts of its sea. */
export function storeSeaRuns(space: FieldSpace): number {
  const { nx } = space.grid;
  return storeLabelled(space, (j) => {
    const runs: Run[] = [];
    for (const { begin, end } of runsOf(space.basin.interior, nx + 1, j, 1)) {
      if (begin === nx) continue;
      extend(runs, {
        begin,
        end: Math.min(end, nx),
        label: space.shores.seaOfCell[j * nx + begin],
      });
    }
    return runs;
  });
}

/** The runs of the other vertices, by shore. */
export function storeShoreRuns(space: FieldSpace): number {
  const row = space.grid.nx + 1;
  const { ofVertex } = space.shores;
  return storeLabelled(space, (j) =>
    runsOf(space.basin.interior, row, j, 0).flatMap(({ begin, end }) => {
      const runs: Run[] = [];
      for (let i = begin, first = begin; i < end; i++) {
        const label = ofVertex[j * row + i];
        if (i + 1 < end && ofVertex[j * row + i + 1] === label) continue;
        runs.push({ begin: first, end: i + 1, label });
        first = i + 1;
      }
      return runs;
    }),
  );
}
