// Column headings stay under the page's bar. Those of a table that is wide enough to scroll sideways cannot stick to
// the page, so they are moved along with it.

// A table's borders stay behind, so headings overlap what is above them, or readings would show through the seam.
const OVERLAP_PX = 2;

export function keepHeadingsInView(scroller) {
  const table = scroller.firstChild;
  const place = () => {
    const isWide = table.offsetWidth > scroller.offsetWidth + 1;
    const bar = document.querySelector(".bar");
    const [upper, lower] = table.tHead.rows;
    const shift = Math.max(0, bar.getBoundingClientRect().bottom - table.getBoundingClientRect().top - OVERLAP_PX);
    const top = isWide ? Math.min(shift, table.tBodies[0].offsetHeight) : bar.offsetHeight - OVERLAP_PX;
    scroller.classList.toggle("wide", isWide);
    table.tHead.style.setProperty("--first-top", `${top}px`);
    table.tHead.style.setProperty("--last-top", `${top + (lower && !isWide ? upper.offsetHeight - OVERLAP_PX : 0)}px`);
  };
  const follow = () => scroller.matches(".wide") && place();
  const observer = new ResizeObserver(() => {
    // A change of size from within an observer is reported as an error.
    if (scroller.isConnected) return requestAnimationFrame(place);
    removeEventListener("scroll", follow);
    return observer.disconnect();
  });
  observer.observe(table.tHead);
  observer.observe(scroller);
  addEventListener("scroll", follow, { passive: true });
}
