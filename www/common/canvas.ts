import type { Cell } from "./cell.ts";

export interface Painter {
  /** The canvas has this new size, in the picture's pixels. */
  resize?(width: number, height: number): void;
  /** `ratio` is the canvas's own pixels to each of the picture's. Returns whether it is still moving. */
  draw(ratio: number): boolean | undefined;
  /** The milliseconds for which a picture that is only moving should stand still. */
  pause?(): number;
}

/** The type size, in CSS pixels, that the pictures are designed for. */
const REM = 15;
/** The smallest type in a picture on a projector, where it is magnified to the page's smallest. */
export const LEAST_TYPE = 12;
/** The page's smallest type there, in rem, as `--least` has it in present.css. */
const LEAST_REM = 0.86;

/** Pictures grow with the page's type, for a large screen or a projector. */
export function magnification(): number {
  const page = document.documentElement;
  const rem = page.classList.contains("presenting") ? LEAST_TYPE / LEAST_REM : REM;
  return Math.max(Number.parseFloat(getComputedStyle(page).fontSize) / rem, 1);
}

/**
 * How many of the screen's pixels an element covers, once the browser has rounded each of its edges.
 * A canvas with one more or fewer is stretched at every frame, which is slow and blurs it.
 */
function pixelsUnder(element: Element): [number, number] {
  const { left, right, top, bottom } = element.getBoundingClientRect();
  const pixel = (edge: number): number => Math.round(edge * devicePixelRatio);
  return [pixel(right) - pixel(left), pixel(bottom) - pixel(top)];
}

/** Keeps a canvas sharp at any size and density, and draws it at most once a frame, until the result is called. */
export function surface(
  canvas: HTMLCanvasElement,
  painter: Painter,
  shows: Pick<Cell<unknown>, "watch">[],
): () => void {
  let [frame, timer, isDue] = [0, 0, false];
  let [across, down, ratio] = [0, 0, 1];
  const draw = (): void => {
    cancelAnimationFrame(frame);
    clearTimeout(timer);
    [frame, isDue] = [0, false];
    if (across === 0 || down === 0) return;
    if (canvas.width !== across || canvas.height !== down)
      [canvas.width, canvas.height] = [across, down];
    if (painter.draw(ratio)) frame = requestAnimationFrame(next);
  };
  const next = (): void => {
    const pause = isDue ? 0 : (painter.pause?.() ?? 0);
    if (pause > 0) [frame, timer] = [0, setTimeout(redraw, pause)];
    else draw();
  };
  const redraw = (): void => {
    isDue = true;
    frame ||= requestAnimationFrame(next);
  };
  const fit = (): void => {
    [across, down] = pixelsUnder(canvas);
    ratio = devicePixelRatio * magnification();
    painter.resize?.(across / ratio, down / ratio);
    draw();
  };
  const observer = new ResizeObserver(fit);
  observer.observe(canvas);
  // Moving to a screen of another density need not change the canvas's size.
  addEventListener("resize", fit);
  const watches = shows.map((cell) => cell.watch(redraw));
  return () => {
    cancelAnimationFrame(frame);
    clearTimeout(timer);
    observer.disconnect();
    removeEventListener("resize", fit);
    for (const unwatch of watches) unwatch();
  };
}
