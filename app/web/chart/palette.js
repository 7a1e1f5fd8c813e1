// The chart's colours. The first twelve families match those of gantt.svg. Red is kept for lateness.

export const INK = "#1c2430";
export const MUTED = "#5b6675";
export const GRID = "#e9ecf0";
export const RULE = "#d3d9e0";
export const BAND = "#f4f6f8";
export const UNAVAILABLE = "#e6e9ed";
export const CLOSED = "#c6ccd4";
export const MAINTENANCE = "#584a7e";
export const THIN_SETUP = "#aab2bc";
export const LATE = "#b3121b";
export const AT_RISK = "#b96a00";
export const RUNNING = "#1d6b3c";
export const FROZEN = "#0b63c5";
export const ACCENT = "#1f4e79";

const PALETTE = [
  ...["#7db7e8", "#f6b560", "#86cf9a", "#c4a3e6", "#f0e070", "#66cfd0"],
  ...["#f2a9cb", "#c9a888", "#c3dd6e", "#9aa5f0", "#c5e4f7", "#fbd9bd"],
];

const converted = new Map();
const probe = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });

export function familyColours(families) {
  return new Map(families.map((family, index) => [family, PALETTE[index] ?? furtherColour(index)]));
}

/** Hatching for setups and dots for downtime, which read without colour. */
export function patterns(context) {
  const tile = (ground, ink, marks) => {
    const pen = new OffscreenCanvas(4, 4).getContext("2d");
    pen.fillStyle = ground;
    pen.fillRect(0, 0, 4, 4);
    pen.fillStyle = ink;
    for (const [x, y] of marks) pen.fillRect(x, y, 1, 1);
    return context.createPattern(pen.canvas, "repeat");
  };
  return {
    setup: tile("#f1f3f5", "#7b8694", [
      [0, 3],
      [1, 2],
      [2, 1],
      [3, 0],
    ]),
    down: tile("#6b7480", "#e6e9ed", [[1, 1]]),
  };
}

/** In a space of even lightness, so that hundreds of families stay calm and every label stays legible. */
function furtherColour(index) {
  const hue = 50 + 300 * ((index * 0.618034) % 1);
  return asRgb(`oklch(${[0.78, 0.89, 0.83][index % 3]} ${[0.085, 0.055][index % 2]} ${hue.toFixed(0)})`);
}

/** A canvas fills with a plain colour several times faster. */
function asRgb(colour) {
  if (!converted.has(colour)) {
    probe.fillStyle = colour;
    probe.fillRect(0, 0, 1, 1);
    const [red, green, blue] = probe.getImageData(0, 0, 1, 1).data;
    converted.set(colour, `rgb(${red},${green},${blue})`);
  }
  return converted.get(colour);
}
