// The part of a 2D canvas that the stage and a slide use, written down as SVG.

const SVG = "http://www.w3.org/2000/svg";
/** From the middle of a line of Inter to its baseline. Slide programs ignore `dominant-baseline`. */
const BASELINE_EM = 0.35;
/** Arial is narrower than Inter, for programs that ignore `textLength`. */
const FAMILY = "Inter, Arial, Helvetica, sans-serif";

type Attributes = Record<string, string | number | false>;

/** A path that remembers its own text. */
export class Shape extends Path2D {
  readonly data: string;

  constructor(data: string) {
    super(data);
    this.data = data;
  }
}

const short = (...numbers: number[]): string =>
  numbers.map((number) => Number(number.toFixed(2))).join(" ");

function element(name: string, attributes: Attributes = {}): SVGElement {
  const made = document.createElementNS(SVG, name);
  for (const [key, value] of Object.entries(attributes))
    if (value !== false) made.setAttribute(key, typeof value === "number" ? short(value) : value);
  return made;
}

export class SvgCanvas {
  fillStyle = "#000";
  strokeStyle = "#000";
  lineWidth = 1;
  lineCap = "round";
  globalAlpha = 1;
  font = "";
  textAlign = "left";
  readonly canvas: SVGElement;

  readonly #name: string;
  readonly #ruler = new OffscreenCanvas(1, 1).getContext("2d");
  #parent: SVGElement;
  #saved: (() => void)[] = [];
  #dashes: number[] = [];
  #path = "";
  #at: [number, number] = [0, 0];
  #clips = 0;

  /** `name` keeps its ids apart from those of a canvas that it is drawn on. */
  constructor(width: number, height: number, name: string) {
    const round = { "stroke-linecap": "round", "stroke-linejoin": "round" };
    this.canvas = element("svg", { viewBox: short(0, 0, width, height), ...round });
    [this.#parent, this.#name] = [this.canvas, name];
  }

  /** It has no pixels, so their density means nothing. */
  setTransform(): void {}

  save(): void {
    const { fillStyle, strokeStyle, lineWidth, globalAlpha, font } = this;
    const [parent, dashes] = [this.#parent, this.#dashes];
    this.#saved.push(() => {
      Object.assign(this, { fillStyle, strokeStyle, lineWidth, globalAlpha, font });
      [this.#parent, this.#dashes] = [parent, dashes];
    });
  }

  restore(): void {
    this.#saved.pop()?.();
  }

  translate(x: number, y: number): void {
    this.#parent = this.#add("g", { transform: `translate(${short(x, y)})` });
  }

  clip(): void {
    const id = `${this.#name}-${this.#clips++}`;
    this.#add("clipPath", { id }).append(element("path", { d: this.#path }));
    this.#parent = this.#add("g", { "clip-path": `url(#${id})` });
  }

  setLineDash(dashes: number[]): void {
    this.#dashes = dashes;
  }

  beginPath(): void {
    this.#path = "";
  }

  closePath(): void {
    if (this.#path) this.#path += "Z";
  }

  moveTo(x: number, y: number): void {
    this.#go("M", x, y);
  }

  lineTo(x: number, y: number): void {
    this.#go(this.#path ? "L" : "M", x, y);
  }

  quadraticCurveTo(viaX: number, viaY: number, x: number, y: number): void {
    this.#go(`Q${short(viaX, viaY)} `, x, y);
  }

  rect(x: number, y: number, width: number, height: number): void {
    this.#path += `M${short(x, y)}h${short(width)}v${short(height)}h${short(-width)}Z`;
  }

  /** In two halves, since one SVG arc cannot close a circle. */
  arc(x: number, y: number, radius: number, from: number, to: number): void {
    for (const angle of [from, (from + to) / 2, to]) {
      const end = [x + radius * Math.cos(angle), y + radius * Math.sin(angle)] as const;
      if (angle === from) this.lineTo(...end);
      else this.#go(`A${short(radius, radius)} 0 0 1 `, ...end);
    }
  }

  /** Rounds the corner at the first point, on the way to the second. */
  arcTo(x: number, y: number, nextX: number, nextY: number, radius: number): void {
    const back = Math.atan2(this.#at[1] - y, this.#at[0] - x);
    const on = Math.atan2(nextY - y, nextX - x);
    const [sine, cosine] = [Math.sin(on - back), Math.cos(on - back)];
    const reach = Math.abs(sine) < 1e-6 ? 0 : (radius * (1 + cosine)) / Math.abs(sine);
    this.lineTo(x + reach * Math.cos(back), y + reach * Math.sin(back));
    const turn = `A${short(radius, radius)} 0 0 ${Number(sine < 0)} `;
    if (reach > 0) this.#go(turn, x + reach * Math.cos(on), y + reach * Math.sin(on));
  }

  fill(shape?: Shape): void {
    const d = shape?.data ?? this.#path;
    if (d) this.#paint("path", { d, fill: this.fillStyle });
  }

  stroke(shape?: Shape): void {
    const d = shape?.data ?? this.#path;
    const dashes = this.#dashes.length > 0 && short(...this.#dashes);
    const cap = this.lineCap !== "round" && this.lineCap;
    if (d)
      this.#paint("path", {
        d,
        ...this.#outline(),
        "stroke-dasharray": dashes,
        "stroke-linecap": cap,
      });
  }

  fillRect(x: number, y: number, width: number, height: number): void {
    if (width > 0 && height > 0) this.#paint("rect", { x, y, width, height, fill: this.fillStyle });
  }

  measureText(text: string): { width: number } {
    if (this.#ruler) this.#ruler.font = this.font;
    return { width: this.#ruler?.measureText(text).width ?? 0 };
  }

  fillText(text: string, x: number, y: number): void {
    this.#write(text, x, y, { fill: this.fillStyle });
  }

  strokeText(text: string, x: number, y: number): void {
    this.#write(text, x, y, this.#outline());
  }

  drawImage(image: SVGElement, x: number, y: number, width: number, height: number): void {
    for (const [key, value] of Object.entries({ x, y, width, height }))
      image.setAttribute(key, short(value));
    this.#parent.append(image);
  }

  #go(command: string, x: number, y: number): void {
    this.#path += command + short(x, y);
    this.#at = [x, y];
  }

  #outline(): Attributes {
    return { fill: "none", stroke: this.strokeStyle, "stroke-width": this.lineWidth };
  }

  #write(text: string, x: number, y: number, paint: Attributes): void {
    const [, weight = "", size = ""] = /^(\d+) ([\d.]+)px/.exec(this.font) ?? [];
    const type = { "font-family": FAMILY, "font-size": size, "font-weight": weight };
    // In another typeface it still takes the room that it was given.
    const fit = { textLength: this.measureText(text).width, lengthAdjust: "spacingAndGlyphs" };
    const anchor = { center: "middle", right: "end" }[this.textAlign] ?? "start";
    const place = { x, y: y + BASELINE_EM * Number(size), "text-anchor": anchor };
    // XML has no way to write most control characters.
    const legal = text.replace(/[\p{Cc}\uFFFE\uFFFF]/gu, "\uFFFD");
    this.#paint("text", { ...place, ...type, ...fit, ...paint }).textContent = legal;
  }

  #paint(name: string, attributes: Attributes): SVGElement {
    return this.#add(name, { ...attributes, opacity: this.globalAlpha < 1 && this.globalAlpha });
  }

  #add(name: string, attributes: Attributes): SVGElement {
    return this.#parent.appendChild(element(name, attributes));
  }
}
