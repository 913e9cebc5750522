import type { Eye } from "./eye.js";

export interface Gestures {
  /** Whether a plain drag turns the part, rather than moves it. */
  turns(): boolean;
  moved(): void;
  /** With the place on the screen, as `Eye` measures it; without one when the pointer has left. */
  pointed(place?: readonly [number, number]): void;
}

/** Drag to move or turn; pinch or Ctrl and the wheel to zoom. The plain wheel is left to scroll the page. */
export function followGestures(surface: HTMLElement, eye: Eye, gestures: Gestures): void {
  const pressed = new Map<number, readonly [number, number]>();
  const placeOf = ({ clientX, clientY }: MouseEvent): [number, number] => {
    const { left, top, width, height } = surface.getBoundingClientRect();
    return [(2 * (clientX - left) - width) / height, 1 - (2 * (clientY - top)) / height];
  };
  surface.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    surface.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, placeOf(event));
    gestures.pointed(placeOf(event));
  });
  surface.addEventListener("pointermove", (event) => {
    const [from, to] = [pressed.get(event.pointerId), placeOf(event)];
    if (!from) return gestures.pointed(to);
    pressed.set(event.pointerId, to);
    const other = [...pressed].find(([id]) => id !== event.pointerId)?.[1];
    if (other) {
      const [before, now] = [from, to].map(([x, y]) => Math.hypot(x - other[0], y - other[1]));
      if (before > 0 && now > 0) eye.zoom(now / before, ...other);
    } else if (gestures.turns() && !event.shiftKey) eye.turn(to[0] - from[0], to[1] - from[1]);
    else eye.pan(to[0] - from[0], to[1] - from[1]);
    gestures.moved();
  });
  for (const type of ["pointerup", "pointercancel"] as const)
    surface.addEventListener(type, ({ pointerId }) => pressed.delete(pointerId));
  // A lifted finger leaves too, but its reading should stay to be read.
  surface.addEventListener("pointerleave", ({ pointerType }) => pointerType === "mouse" && gestures.pointed());
  const onWheel = (event: WheelEvent): void => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    eye.zoom(Math.exp(-Math.min(Math.max(event.deltaY, -25), 25) / 100), ...placeOf(event));
    gestures.moved();
  };
  surface.addEventListener("wheel", onWheel, { passive: false });
}
