// Play, pause, step and reset, and the clock.
import { formatDuration, formatNumber } from "@rossby/core";
import { timeUnit } from "@rossby/core/internal";
import { byId, fill } from "./dom.ts";

/** What the buttons act on: a run, or the records of a file. */
export interface Player {
  play(playing: boolean): void;
  step(): void;
  reset(): void;
  setPace(pace: number): void;
}

/** The speed is measured over this long [ms]. */
const WINDOW = 1000;

/** A time whose digits keep their places as it runs. */
export function clockText(time: number): string {
  const { name, seconds } = timeUnit(time);
  return `${time === 0 || time >= 1e4 * seconds ? Math.round(time / seconds) : (time / seconds).toPrecision(4)} ${name}`;
}

export class Transport {
  player: Player | undefined;
  playing = true;
  readonly #pace = byId<HTMLSelectElement>("pace");
  #mark: { at: number; time: number; steps: number } | undefined;

  constructor() {
    byId("play").onclick = () => this.play(!this.playing);
    byId("step").onclick = () => {
      this.setPlaying(false);
      this.player?.step();
    };
    byId("reset").onclick = () => this.player?.reset();
    this.#pace.onchange = () => this.player?.setPace(this.pace);
  }

  get pace(): number {
    return Number(this.#pace.value);
  }

  play(playing: boolean): void {
    this.setPlaying(playing);
    this.player?.play(playing);
  }

  setPlaying(playing: boolean): void {
    this.playing = playing;
    this.#mark = undefined;
    fill(byId("play"), playing ? "Pause" : "Play");
    fill(byId("rate"));
  }

  /** Shows the model's time [s]. While it plays, its speed stands beside that, and else the `remark`. */
  tell(time: number, steps: number, remark: string): void {
    Object.assign(fill(byId("time"), clockText(time)).dataset, { seconds: time, steps });
    const [mark, now] = [this.#mark, { at: performance.now(), time, steps }];
    if (!this.playing) fill(byId("rate"), remark);
    if (!this.playing || (mark && now.at - mark.at < WINDOW)) return;
    this.#mark = now;
    if (!mark || steps < mark.steps) return;
    const perSecond = (change: number) =>
      Number(((1000 * change) / (now.at - mark.at)).toPrecision(2));
    const { seconds } = timeUnit(perSecond(time - mark.time));
    const pace = formatDuration(perSecond((time - mark.time) / seconds) * seconds);
    fill(byId("rate"), `${pace} a second · ${formatNumber(perSecond(steps - mark.steps))} steps/s`);
  }
}
