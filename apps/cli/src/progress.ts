import { formatDuration } from "@rossby/core";
import type { Progress } from "@rossby/runner/node";
import { SingleBar } from "cli-progress";

const RESOLUTION = 10_000;
/** Where stderr is a file, a line is added this often. */
const LOG_MILLISECONDS = 10_000;
/** The pace is taken over this long, because an adaptive step changes it. */
const PACE_MILLISECONDS = 10_000;

function formatWait(seconds: number): string {
  if (seconds < 100) return `${Math.ceil(seconds)} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** A progress bar on stderr, with the model time and the time left. */
export function progressBar() {
  const bar = new SingleBar({
    format: "{bar} {percentage}%  {reached}  {left}",
    barsize: 28,
    barCompleteChar: "█",
    barIncompleteChar: "░",
    noTTYOutput: true,
    notTTYSchedule: LOG_MILLISECONDS,
    linewrap: true,
  });
  const recent: { clock: number; time: number }[] = [];

  return {
    update({ start, time, until, steps }: Progress): void {
      const clock = performance.now();
      recent.push({ clock, time });
      while (recent.length > 2 && clock - recent[1].clock > PACE_MILLISECONDS) recent.shift();
      const secondsLeft =
        ((until - time) * (clock - recent[0].clock)) / (1000 * (time - recent[0].time));
      const payload = {
        reached: `${formatDuration(time)} of ${formatDuration(until)}, step ${steps}`,
        left: time < until && Number.isFinite(secondsLeft) ? `${formatWait(secondsLeft)} left` : "",
      };
      const done =
        until > start ? Math.round((RESOLUTION * (time - start)) / (until - start)) : RESOLUTION;
      if (recent.length === 1) bar.start(RESOLUTION, done, payload);
      else bar.update(done, payload);
      if (time >= until) bar.stop();
    },
    stop: (): void => bar.stop(),
  };
}
