// The station's date, or the knowledge that this device cannot tell it. Its own clock is only trusted to keep running.

import { recall, remember } from "../settings.js";

const MINUTE_MS = 60_000;
const FAR_MS = 60 * MINUTE_MS;
const DAY_MS = 24 * FAR_MS;
// A longer silence is as likely to be a clock that was put forward as a phone that lay in a drawer.
const LONGEST_GAP_MS = 30 * DAY_MS;

// {lag: how far the device is behind the server, seen: its time when last looked at, isLost, mayBeMended}
let known = recall("clock");
let hasHeard = false;
const formats = {};

function keep(state) {
  known = state;
  remember("clock", state);
}

addEventListener("storage", ({ key }) => key === "tilth.clock" && (known = recall("clock") ?? known));

function dayAt(time, timeZone) {
  return (formats[timeZone] ??= new Intl.DateTimeFormat("sv", { timeZone })).format(time);
}

export const dayAfter = (day) => new Date(Date.parse(day) + DAY_MS).toJSON().slice(0, 10);

// `date` is the Date header of a fresh answer. One that arrived while the phone slept says nothing of the present.
export function hearTime(date, askedAt) {
  const seen = Date.now();
  const lag = Date.parse(date) - seen;
  if (Number.isNaN(lag) || Math.abs(seen - askedAt) > 5 * MINUTE_MS) return;
  hasHeard = true;
  keep({ lag, seen });
}

// For a person who has looked at the device's date and found it right.
export function trustClock() {
  hasHeard = true;
  keep({ lag: 0, seen: Date.now() });
}

function look({ servedOn }) {
  const time = Date.now();
  const state = { lag: 0, ...known };
  // Until an answer comes, the day on which the layout was served is the latest that is known to have begun.
  const served = hasHeard || !servedOn ? -Infinity : Date.parse(servedOn) - DAY_MS - state.lag;
  const seen = Math.max(state.seen ?? (servedOn ? served : time), served);
  const gap = time - seen;
  if (state.isLost) return state;
  if (gap < -FAR_MS || gap > LONGEST_GAP_MS) keep({ ...state, seen, isLost: true });
  // Putting a slow clock right looks just like that much time passing.
  else if (state.lag > FAR_MS && gap > state.lag / 2) keep({ ...state, seen: time, mayBeMended: true });
  else if (!known || gap > MINUTE_MS) keep({ ...state, seen: time });
  return known;
}

// {today: null if unsure, shown: the device's own date, reached: the last date that was sure, lag: 0 unless far out}
export function readClock(layout) {
  const { lag, seen, isLost, mayBeMended } = look(layout);
  const [shown, corrected, reached] = [Date.now(), Date.now() + lag, seen + lag].map((at) => dayAt(at, layout.zone));
  const isUnsure = isLost || (mayBeMended && shown !== corrected);
  return { today: isUnsure ? null : corrected, shown, reached, isLost, lag: Math.abs(lag) > FAR_MS ? lag : 0 };
}

// As 2026-09-07, or null. Of the layout it needs only `zone`.
export const today = (layout) => readClock(layout).today;

// A later date is surely in the future. An unsure device allows itself a year.
export const latestDay = (layout) => today(layout) ?? dayAt(known.seen + known.lag + 365 * DAY_MS, layout.zone);
