// The app's words come from the server's catalogue, in the page's language.

const words = window.tilthWords;

export const say = (key, values = {}) => words[key].replace(/\{(\w+)\}/g, (_, name) => values[name]);
export const canSay = (key) => key in words;
export const dotted = (...parts) => parts.filter(Boolean).join(" · ");
export const withUnit = (text, unit) => (unit ? `${text} ${unit}` : text);
