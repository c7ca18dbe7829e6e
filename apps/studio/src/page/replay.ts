// The fields.nc of an earlier run, played record by record.
import { InputError } from "@rossby/core";
import type { Dataset } from "@rossby/io";
import { narrowed } from "../datasets.ts";
import { byId } from "./dom.ts";
import { statesIn } from "./panels/results.ts";
import { FRAME_MILLISECONDS } from "./saving.ts";
import type { Stage } from "./stage.ts";
import { clockText } from "./transport.ts";

const NO_NOTES = { facts: [], findings: [], notices: [] };

/** Shows a file, and returns the way to stop showing it. */
export function replay(dataset: Dataset, stage: Stage, fail: (error: unknown) => void): () => void {
  const { viewer, transport, results } = stage;
  stage.busy();
  stage.note(NO_NOTES, false);
  if (dataset.attributes.rossby_content) {
    results.show(dataset, NO_NOTES, statesIn(dataset), true);
    stage.state = "results";
    return () => {};
  }
  const [times = [], steps] = ["time", "step"].map((name) => dataset.variables.get(name)?.read());
  viewer.load([dataset], [""], ["speed"]);
  if (times.length === 0 || !viewer.choice)
    throw new InputError(`${dataset.label} has no fields to show.`);

  const slider = Object.assign(byId<HTMLInputElement>("record"), {
    hidden: false,
    max: `${times.length - 1}`,
  });
  const last = times.length - 1;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function show(record = slider.valueAsNumber): void {
    clearTimeout(timer);
    slider.valueAsNumber = record;
    if (record >= last) transport.setPlaying(false);
    const moving = transport.playing;
    const readings = () => ({
      captions: [""],
      histories: [dataset],
      record,
      present: narrowed(dataset, "time", record),
    });
    stage.show({ record, caption: clockText(times[record]), moving }, readings).catch(fail);
    viewer.drifting = true;
    transport.tell(times[record], steps?.[record] ?? 0, `record ${record + 1} of ${times.length}`);
    if (moving)
      timer = setTimeout(() => show(record + 1), FRAME_MILLISECONDS / Math.min(transport.pace, 4));
  }

  viewer.onChoose = slider.oninput = () => show();
  transport.player = {
    play: (playing) => show(playing && slider.valueAsNumber === last ? 0 : undefined),
    step: () => show(Math.min(slider.valueAsNumber + 1, last)),
    reset: () => show(0),
    setPace: () => show(),
  };
  show(last);
  return () => {
    clearTimeout(timer);
    slider.oninput = null;
  };
}
