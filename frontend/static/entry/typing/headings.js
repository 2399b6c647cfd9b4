// Column headings stay under the page's bar. A table too wide for the page scrolls in a box of its own, and there
// they stay at the box's top.

export function keepHeadingsInView(scroller) {
  const table = scroller.firstChild;
  const observer = new ResizeObserver(() => {
    if (!scroller.isConnected) return observer.disconnect();
    const isWide = table.offsetWidth > scroller.offsetWidth + 1;
    const [upper, lower] = table.tHead.rows;
    const top = isWide ? 0 : document.querySelector(".bar").offsetHeight;
    // A change of size from within an observer is reported as an error.
    requestAnimationFrame(() => {
      scroller.classList.toggle("wide", isWide);
      table.style.setProperty("--first-top", `${top}px`);
      table.style.setProperty("--last-top", `${top + (lower ? upper.offsetHeight : 0)}px`);
    });
  });
  observer.observe(table.tHead);
  observer.observe(scroller);
}
