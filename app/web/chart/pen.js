// The canvas, in CSS pixels, with the few strokes that the chart needs.

import { patterns } from "./palette.js";

const WIDTHS_KEPT = 50_000;

export class Pen {
  #widths = new Map();
  #font = "";
  #hatching;

  constructor(canvas) {
    this.context = canvas.getContext("2d", { alpha: false });
    this.patterns = patterns(this.context);
    const sheet = new OffscreenCanvas(128, 40).getContext("2d", { alpha: false });
    sheet.fillStyle = this.patterns.setup;
    sheet.fillRect(0, 0, sheet.canvas.width, sheet.canvas.height);
    this.#hatching = sheet.canvas.transferToImageBitmap();
    this.family = getComputedStyle(document.body).fontFamily;
  }

  begin(width, height) {
    const { canvas } = this.context;
    const [across, down] = [width, height].map((length) => Math.round(length * devicePixelRatio));
    if (canvas.width !== across || canvas.height !== down) {
      Object.assign(canvas, { width: across, height: down });
      Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
    }
    this.context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    this.context.imageSmoothingEnabled = false;
    this.context.textBaseline = "middle";
    this.box(0, 0, width, height, "#fff");
  }

  within(left, right, paint) {
    const strip = new Path2D();
    strip.rect(left, 0, right - left, this.context.canvas.height / devicePixelRatio);
    this.context.save();
    this.context.clip(strip);
    paint();
    this.context.restore();
  }

  font(size, weight = 400) {
    this.context.font = this.#font = `${weight} ${size}px ${this.family}`;
  }

  box(x, y, width, height, paint) {
    this.context.fillStyle = paint;
    this.context.fillRect(x, y, width, height);
  }

  /** Copies from a ready sheet, which is much faster than a fill with the pattern. */
  hatch(x, y, width, height) {
    if (width > this.#hatching.width) return this.box(x, y, width, height, this.patterns.setup);
    this.context.drawImage(this.#hatching, 0, 0, width, height, x, y, width, height);
  }

  /** The lateness triangle, from rows of pixels: thousands of paths a frame would be slow. */
  flag(x, y, paint) {
    this.box(x - 4, y, 9, 3, "#fff");
    this.context.fillStyle = paint;
    for (let half = 3; half >= 0; half--) this.context.fillRect(x - half, y + 3 - half, 2 * half + 1, 2);
  }

  outline(x, y, width, height, paint) {
    Object.assign(this.context, { strokeStyle: paint, lineWidth: 2 });
    this.context.strokeRect(x, y, width, height);
  }

  shape(points, paint) {
    this.#trace(points);
    this.context.closePath();
    Object.assign(this.context, { fillStyle: paint, strokeStyle: "#fff", lineWidth: 1.5 });
    this.context.stroke();
    this.context.fill();
  }

  line(points, paint) {
    this.#trace(points);
    Object.assign(this.context, { strokeStyle: paint, lineWidth: 1.25 });
    this.context.stroke();
  }

  text(words, x, y, paint, align = "left") {
    this.context.fillStyle = paint;
    this.context.textAlign = align;
    this.context.fillText(words, x, y);
  }

  width(words) {
    const key = this.#font + words;
    if (this.#widths.size > WIDTHS_KEPT) this.#widths.clear();
    if (!this.#widths.has(key)) this.#widths.set(key, this.context.measureText(words).width);
    return this.#widths.get(key);
  }

  /** Shortened in the middle, because ids tend to differ at their ends. */
  shortened(words, room) {
    const letters = [...words];
    for (let half = Math.min(letters.length >> 1, 20); half && this.width(words) > room; half--) {
      words = `${letters.slice(0, half).join("")}…${letters.slice(-half).join("")}`;
    }
    return words;
  }

  #trace(points) {
    this.context.beginPath();
    for (const [x, y] of points) this.context.lineTo(x, y);
  }
}
