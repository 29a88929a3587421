import { magnification } from "../common/canvas.ts";
import type { Drawn, Handle, Target } from "../engine/types.ts";
import type { StageView } from "../generated/driftcache.js";

/** A press that moves less than this is a click. */
const CLICK_PX = 5;
const KEY_PAN_PX = 60;
const KEY_DRAG_PX = 20;
export const ZOOM_STEP = 1.5;

function place({ offsetX, offsetY }: { offsetX: number; offsetY: number }): [number, number] {
  const scale = magnification();
  return [offsetX / scale, offsetY / scale];
}

interface Listeners {
  selected(): number | null;
  changed(): void;
  picked(target: Target, spot: Drawn): void;
  dropped(node: number): void;
  stretched(length: Handle): void;
}

/** Drag a node, a length or the ground, wheel or pinch to zoom, click to pick. Returns the function that unbinds them. */
export function bindGestures(
  canvas: HTMLCanvasElement,
  stage: StageView,
  tell: Listeners,
): () => void {
  const bound = new AbortController();
  const on = <K extends keyof HTMLElementEventMap>(
    type: K,
    act: (event: HTMLElementEventMap[K]) => void,
  ): void => {
    const listener = (event: HTMLElementEventMap[K]): void => {
      act(event);
      tell.changed();
    };
    canvas.addEventListener(type, listener, { signal: bound.signal, passive: false });
  };
  const pressed = new Map<number, { x: number; y: number }>();
  let travel = 0;
  let grabbed: number | null = null;
  let held: Handle | undefined;
  const handles = (x: number, y: number): Handle[] => (stage.spot(x, y) as Drawn).handles;

  on("pointerdown", (event) => {
    const [{ pointerId, button }, [x, y]] = [event, place(event)];
    if (button !== 0) return;
    canvas.setPointerCapture(pointerId);
    travel = pressed.size === 0 ? 0 : Infinity;
    grabbed = pressed.size === 0 ? (stage.hover(x, y) as Target).node : null;
    held = pressed.size === 0 ? handles(x, y).findLast(({ is_near }) => is_near) : undefined;
    pressed.set(pointerId, { x, y });
  });
  on("pointermove", (event) => {
    const [{ pointerId }, [x, y]] = [event, place(event)];
    const last = pressed.get(pointerId);
    if (!last) {
      const { node, request }: Target = stage.hover(x, y);
      canvas.style.cursor = (node ?? request) === null ? "" : "pointer";
      if (handles(x, y).some(({ is_near }) => is_near)) canvas.style.cursor = "ew-resize";
      return;
    }
    const other = [...pressed.values()].find((pointer) => pointer !== last);
    travel = Math.max(travel, Math.hypot(x - last.x, y - last.y));
    if (travel < CLICK_PX) return;
    pressed.set(pointerId, { x, y });
    if (held) {
      const { key, value } = held;
      held = handles(x, y).find((it) => it.key === key);
      return held && held.value !== value ? tell.stretched(held) : undefined;
    }
    if (grabbed !== null && stage.drag(grabbed, x - last.x, y - last.y)) return;
    stage.pan((x - last.x) / pressed.size, (y - last.y) / pressed.size);
    if (other) {
      const before = Math.max(Math.hypot(last.x - other.x, last.y - other.y), 1);
      stage.zoom(
        Math.hypot(x - other.x, y - other.y) / before,
        (x + other.x) / 2,
        (y + other.y) / 2,
      );
    }
  });
  on("pointerup", (event) => {
    if (!pressed.delete(event.pointerId)) return;
    if (travel < CLICK_PX) tell.picked(stage.hover(...place(event)), stage.spot(...place(event)));
    else if (grabbed !== null) tell.dropped(grabbed);
  });
  on("pointercancel", ({ pointerId }) => pressed.delete(pointerId));
  on("pointerleave", () => stage.leave());
  on("wheel", (event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    // A trackpad's pinch comes as small wheel steps with the control key down.
    stage.zoom(Math.exp(-pixels * (event.ctrlKey ? 0.01 : 0.002)), ...place(event));
  });
  on("keydown", (event) => {
    const move = (x: number, y: number) => (): void => {
      const node = event.shiftKey ? tell.selected() : null;
      const isDragged = node !== null && stage.drag(node, x * KEY_DRAG_PX, y * KEY_DRAG_PX);
      if (isDragged) tell.dropped(node);
      else stage.pan(-x * KEY_PAN_PX, -y * KEY_PAN_PX);
    };
    const keys: Record<string, () => void> = {
      ArrowLeft: move(-1, 0),
      ArrowRight: move(1, 0),
      ArrowUp: move(0, -1),
      ArrowDown: move(0, 1),
      "+": () => zoomOnMiddle(canvas, stage, ZOOM_STEP),
      "-": () => zoomOnMiddle(canvas, stage, 1 / ZOOM_STEP),
      "0": () => stage.fit(),
    };
    const act = keys[event.key];
    if (!act || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    act();
  });
  return () => bound.abort();
}

export function zoomOnMiddle(canvas: HTMLCanvasElement, stage: StageView, factor: number): void {
  stage.zoom(
    factor,
    ...place({ offsetX: canvas.clientWidth / 2, offsetY: canvas.clientHeight / 2 }),
  );
}
