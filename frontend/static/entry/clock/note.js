// What a person is told of a clock that is wrong, or that can no longer be trusted.

import { recall, remember } from "../settings.js";
import { say } from "../words.js";
import { readClock, trustClock } from "./today.js";

export function clockNote(layout, changed) {
  const { today, shown, reached, isLost, lag } = readClock(layout);
  const note = (text, label, act) => {
    const press = () => {
      act();
      changed();
    };
    return { tone: "warning", text, actions: label ? [[label, press]] : [] };
  };
  if (!today) {
    const mayBeRight = !isLost || shown >= reached;
    return note(say("clockUnsure", { shown }), mayBeRight && say("clockIsRight", { shown }), trustClock);
  }
  if (!lag || recall("clockToldOn") === today) return null;
  const hours = Math.round(Math.abs(lag) / 3_600_000);
  const by = hours < 48 ? say("clockHours", { hours }) : say("clockDays", { days: Math.round(hours / 24) });
  const text = say(lag > 0 ? "clockBehind" : "clockAhead", { by, today });
  return note(text, say("clockNoted"), () => remember("clockToldOn", today));
}
