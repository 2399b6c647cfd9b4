// Files that are too large or too many are refused when they are chosen, not after a long upload.

const MEGABYTE = 2 ** 20;

for (const input of document.querySelectorAll("input[data-most-size]")) {
  input.addEventListener("change", () => {
    const { mostEach, mostCount, mostSize } = input.dataset;
    const sizesMb = [...input.files].map((file) => file.size / MEGABYTE);
    const fits =
      sizesMb.length <= Number(mostCount) &&
      sizesMb.every((size) => size <= Number(mostEach)) &&
      sizesMb.reduce((sum, size) => sum + size, 0) <= Number(mostSize);
    input.setCustomValidity(fits ? "" : document.getElementById(`${input.id}_helptext`).textContent);
    input.reportValidity();
  });
}
