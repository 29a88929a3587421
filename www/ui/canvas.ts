import type { Cell } from "../cell.ts";

export interface Painter {
  /** The canvas has this new size, in CSS pixels. */
  resize?(width: number, height: number): void;
  /** `ratio` is the canvas's own pixels to each CSS pixel. */
  draw(ratio: number): void;
}

export interface Surface {
  redraw(): void;
  close(): void;
}

/** Keeps a canvas sharp at any size and density, and draws it at most once a frame. */
export function surface(
  canvas: HTMLCanvasElement,
  painter: Painter,
  shows: Pick<Cell<unknown>, "watch">[],
): Surface {
  let frame = 0;
  let [width, height] = [0, 0];
  const draw = (): void => {
    cancelAnimationFrame(frame);
    frame = 0;
    if (width === 0 || height === 0) return;
    const ratio = devicePixelRatio;
    const [across, down] = [Math.round(width * ratio), Math.round(height * ratio)];
    if (canvas.width !== across || canvas.height !== down)
      [canvas.width, canvas.height] = [across, down];
    painter.draw(ratio);
  };
  const redraw = (): void => {
    frame ||= requestAnimationFrame(draw);
  };
  const observer = new ResizeObserver(() => {
    [width, height] = [canvas.clientWidth, canvas.clientHeight];
    painter.resize?.(width, height);
    draw();
  });
  observer.observe(canvas);
  // Moving to a screen of another density need not change the canvas's size.
  addEventListener("resize", redraw);
  const watches = shows.map((cell) => cell.watch(redraw));
  const close = (): void => {
    cancelAnimationFrame(frame);
    observer.disconnect();
    removeEventListener("resize", redraw);
    for (const unwatch of watches) unwatch();
  };
  return { redraw, close };
}
