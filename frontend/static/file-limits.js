// Files that are too large, too many or of the wrong kind are refused when they are chosen, not after a long upload.

const MEGABYTE = 2 ** 20;

for (const input of document.querySelectorAll("input[data-most-size]")) {
  input.addEventListener("change", () => {
    const { mostEach, mostCount, mostSize } = input.dataset;
    const sizesMb = [...input.files].map((file) => file.size / MEGABYTE);
    const fits =
      sizesMb.length <= Number(mostCount) &&
      sizesMb.every((size) => size <= Number(mostEach)) &&
      sizesMb.reduce((sum, size) => sum + size, 0) <= Number(mostSize);
    // A file whose kind the browser cannot tell is left to the server, which goes by its content.
    const foreign = [...input.files].find(({ type }) => type && !input.accept.split(",").includes(type));
    const rule = document.getElementById(`${input.id}_helptext`).textContent;
    if (foreign) input.setCustomValidity(`${foreign.name}: ${rule}`);
    else input.setCustomValidity(fits ? "" : rule);
    input.reportValidity();
  });
}
