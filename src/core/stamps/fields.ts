// These shapes are part of both stored formats. They are narrow so that no text can hide in a stamp.
export const REVIEWER = /^[\p{L}\p{N}][\p{L}\p{M}\p{N}._+@'[\]-]{0,127}$/u;
export const TIME =
  /^\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:Z|[+-]\d\d:\d\d)$/;
export const DIGEST = /^[0-9a-f]{64}$/;

/** Who checked something, for what, and when. */
export interface Review {
  readonly quality: string;
  readonly reviewer: string;
  readonly time: string;
}

/** A moment in the local time zone, with its offset, such as `2027-01-05T10:30:00+01:00`. */
export function localTime(moment: Date): string {
  const offsetMs = -moment.getTimezoneOffset() * 60_000;
  // An ISO string is in UTC, so the moment is moved by the offset. The slice is like "2027-01-05T10:30:00".
  const clock = new Date(moment.getTime() + offsetMs).toISOString().slice(0, 19);
  // The offset, read as a time of day, gives a text like "01:00".
  const hoursAndMinutes = new Date(Math.abs(offsetMs)).toISOString().slice(11, 16);
  const sign = offsetMs < 0 ? "-" : "+";
  return `${clock}${sign}${hoursAndMinutes}`;
}
