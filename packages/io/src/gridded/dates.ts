// Dates in the calendar of a file, as seconds from a fixed origin.
import { dayCountOf } from "./calendar.ts";

const DAY = 86_400;
const DATE =
  /^(\d{1,4})-(\d\d?)-(\d\d?)(?:(?:T|\s+)(\d\d?)(?::(\d\d?)(?::(\d\d?(?:\.\d*)?))?)?)?\s*(?:Z|UTC|GMT|([-+])(\d\d?):?(\d\d)?)?$/i;

export interface Calendar {
  /** Reads `2017-01-01`, `2017-01-01 12:00`, `2017-01-01T12Z` and the like, if the calendar has that date. */
  parse(text: string): number | undefined;
  /** As `2017-01-01 12:00`, in UTC. */
  format(time: number): string;
}

/** A calendar by its CF name. Default: the standard one. */
export function calendarOf(name = ""): Calendar {
  const count = dayCountOf(name);
  return {
    parse(text) {
      const parts = DATE.exec(text.trim());
      if (!parts) return undefined;
      const [, year, month, day, hour, minute, second, , zoneHours, zoneMinutes] = Array.from(
        parts,
        (part) => Number(part ?? 0),
      );
      const date = count(year, month, day);
      const next = month === 12 ? count(year + 1, 1, 1) : count(year, month + 1, 1);
      if (!(month >= 1 && month <= 12 && day >= 1 && date < next && hour < 25 && minute < 60))
        return undefined;
      const zone = (parts[7] === "-" ? -1 : 1) * (60 * zoneHours + zoneMinutes);
      return date * DAY + 60 * (60 * hour + minute - zone) + second;
    },
    format(time) {
      const seconds = Math.round(time);
      const date = Math.floor(seconds / DAY);
      let [year, month] = [Math.ceil(date / 360), 12];
      while (count(year, 1, 1) > date) year--;
      while (count(year, month, 1) > date) month--;
      const clock = new Date(1000 * (seconds - date * DAY)).toISOString().slice(11, 19);
      const padded = (value: number, digits = 2) => String(value).padStart(digits, "0");
      const day = date - count(year, month, 1) + 1;
      return `${padded(year, 4)}-${padded(month)}-${padded(day)} ${clock.replace(/:00$/, "")}`;
    },
  };
}
