// Dates in the calendar of a file, as seconds from a fixed origin.
import { InputError } from "@rossby/core";
import { dayCountOf } from "./calendar.ts";

const DAY = 86_400;
const DATE =
  /^(-?\d{1,6})-(\d\d?)-(\d\d?)(?:(?:T|\s+)(\d\d?)(?::(\d\d?)(?::(\d\d?(?:\.\d*)?))?)?)?\s*(?:Z|UTC|GMT|([-+ ])(\d\d?):?(\d\d)?)?$/i;
const MONTHS = "janfebmaraprmayjunjulaugsepoctnovdec";

export interface Calendar {
  /** Reads `2017-01-01`, `2017-01-01 12:00`, `2017-01-01T12Z` and the like, if the calendar has that date. */
  parse(text: string): number | undefined;
  /** As `2017-01-01 12:00`, in UTC. */
  format(time: number): string;
}

/** The year and the month, from 1, of a count of days. */
function monthOf(date: number, count: ReturnType<typeof dayCountOf>): [number, number] {
  if (!(Math.abs(date) < 1e9)) throw new InputError("A time lies millions of years from now.");
  let [year, month] = [Math.ceil(Math.max(date / 360, date / 366)) + 1, 12];
  while (count(year, 1, 1) > date) year--;
  while (count(year, month, 1) > date) month--;
  return [year, month];
}

/** The date after `since` in a unit of time. It may lack its day or month, or be written as 15-JAN-1901. */
export function epochOf(text: string, calendar: string): number | undefined {
  const date = text
    .trim()
    .replace(/^(\d\d?)-([a-z]{3})-(\d{4})/i, (_, day, month: string, year) => {
      return `${year}-${MONTHS.indexOf(month.toLowerCase()) / 3 + 1}-${day}`;
    })
    .replace(/^\d{1,4}$/, "$&-1")
    .replace(/^\d{1,4}-\d\d?$/, "$&-1");
  return calendarOf(calendar).parse(date);
}

/** The month, from 0, and the fraction of its year in which a time falls. */
export function placeInYear(time: number, calendar: string): { month: number; fraction: number } {
  const count = dayCountOf(calendar);
  const [year, month] = monthOf(time / DAY, count);
  const [start, end] = [count(year, 1, 1), count(year + 1, 1, 1)];
  return { month: month - 1, fraction: (time / DAY - start) / (end - start) };
}

/** A calendar by its CF name. Default: the standard one. */
export function calendarOf(name = ""): Calendar {
  const count = dayCountOf(name);
  return {
    parse(text) {
      const parts = DATE.exec(text.trim().slice(0, 100));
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
      const [year, month] = monthOf(date, count);
      const clock = new Date(1000 * (seconds - date * DAY)).toISOString().slice(11, 19);
      const padded = (value: number, digits = 2) => String(value).padStart(digits, "0");
      const day = date - count(year, month, 1) + 1;
      return `${padded(year, 4)}-${padded(month)}-${padded(day)} ${clock.replace(/:00$/, "")}`;
    },
  };
}
