// Makes a photo small enough for a weak signal. It is in the outbox at full size until then, with `shrinkTo` pixels.

// Letters a hundredth of the picture high stay legible, and the canvas is far below the 16 megapixels that iOS allows.
export const USUAL_PIXELS = 2048 * 1536;
// A usual photo then stays under the 1 MB at which nginx refuses a request unless told otherwise.
const BYTES_A_PIXEL = 0.3;
const QUALITIES = [0.85, 0.7, 0.5];
let queue = Promise.resolve();

// An image element turns the photo upright, as the camera noted, and decodes nothing until it is drawn.
export function imageOf(blob) {
  const image = new Image();
  return new Promise((resolve, reject) => {
    image.addEventListener("load", () => resolve(image));
    image.addEventListener("error", reject);
    image.src = URL.createObjectURL(blob);
  }).finally(() => URL.revokeObjectURL(image.src));
}

async function smaller({ blob, name, shrinkTo }) {
  const image = await imageOf(blob);
  const scale = Math.min(1, Math.sqrt(shrinkTo / (image.width * image.height)));
  const fits = ({ size }) => size <= shrinkTo * BYTES_A_PIXEL;
  if (scale === 1 && fits(blob)) return {};
  const [width, height] = [image.width, image.height].map((side) => Math.max(1, Math.round(side * scale)));
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const context = Object.assign(canvas.getContext("2d"), { fillStyle: "white", imageSmoothingQuality: "high" });
  context.drawImage(image, 0, 0, width, height);
  // A phone that is short of memory draws nothing and raises nothing, and a blank must not replace the photo.
  const isBlank = !context.getImageData(0, height >> 1, width, 1).data.some(Boolean);
  context.globalCompositeOperation = "destination-over";
  context.fillRect(0, 0, width, height);
  let small;
  for (const quality of isBlank ? [] : QUALITIES) {
    small = await new Promise((resolve) => canvas.toBlob(resolve, "image/jpeg", quality));
    if (!small || fits(small)) break;
  }
  // iOS frees a canvas's memory only when it is emptied.
  canvas.width = 0;
  if (!small) return {};
  const renamed = blob.type === small.type ? name : name.replace(/(\.\w{1,5})?$/, ".jpg");
  return { blob: small, media_type: small.type, name: renamed, shown: renamed };
}

// Resolves once the item is as it will be sent. One at a time, since a decoded photo may take 200 MB.
export function shrink(outbox, { id, shrinkTo }) {
  if (!shrinkTo) return null;
  const pending = () => outbox.find(id)?.shrinkTo && outbox.find(id);
  const work = async () => {
    const changes = pending() && (await smaller(pending()).catch(() => ({})));
    if (pending()) await outbox.change([{ ...pending(), ...changes, shrinkTo: 0 }]);
  };
  return (queue = queue.then(work));
}
