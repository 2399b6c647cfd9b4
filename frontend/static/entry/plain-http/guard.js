// On plain http there is no service worker, so a page that is left with no signal cannot be opened again.

import { say } from "../words.js";

const isPlain = () => !navigator.serviceWorker;
const isCutOff = (sync) => !navigator.onLine || ["offline", "failing"].includes(sync.state);

// Safari on an iPhone cannot ask before a reload, so the page also says it.
export function plainPageNote(sync, isList) {
  if (!isPlain()) return null;
  if (isCutOff(sync)) return { tone: "warning", text: say("stayOnPage") };
  return isList && { tone: "info", text: say("plainHttp") };
}

export function guardPlainPage(sync) {
  if (!isPlain()) return;
  let hasAgreed = false;
  const mayLeave = () => (hasAgreed = !isCutOff(sync) || confirm(say("leaveQuestion")));
  addEventListener("pageshow", () => (hasAgreed = false));
  addEventListener("beforeunload", (event) => {
    if (hasAgreed || !isCutOff(sync)) return;
    event.preventDefault();
    // Chrome asks only with this, before version 119.
    event.returnValue = true;
  });
  addEventListener("click", (event) => {
    const link = event.target.closest("a[href]:not([download]):not([target])");
    if (link && link.href.split("#")[0] !== location.href.split("#")[0] && !mayLeave()) event.preventDefault();
  });
  guardBack(mayLeave);
  stopPullToRefresh();
}

// Back stays within the page until it reaches an entry that is kept below all the others.
// Browsers skip an entry that was added before the person touched the page.
function guardBack(mayLeave) {
  const pushEntry = () => history.pushState({ isGuarded: true }, "");
  const arm = () => {
    if (history.state) return;
    history.replaceState({ isLast: true }, "");
    pushEntry();
  };
  const armOnce = () => {
    for (const name of ["click", "keydown"]) removeEventListener(name, armOnce, true);
    arm();
  };
  for (const name of ["click", "keydown"]) addEventListener(name, armOnce, true);
  addEventListener("popstate", ({ state }) => {
    if (state?.isLast) (mayLeave() ? () => history.back() : pushEntry)();
  });
}

function stopPullToRefresh() {
  for (const { style } of [document.documentElement, document.body]) style.overscrollBehaviorY = "none";
  if (CSS.supports("overscroll-behavior-y", "none")) return;
  // Safari before 16.
  let start;
  addEventListener("touchstart", ({ touches }) => (start = { x: touches[0].clientX, y: touches[0].clientY }));
  const holdStill = (event) => {
    const [{ clientX, clientY }, secondFinger] = event.touches;
    if (!secondFinger && scrollY <= 0 && clientY - start.y > Math.abs(clientX - start.x)) event.preventDefault();
  };
  addEventListener("touchmove", holdStill, { passive: false });
}
