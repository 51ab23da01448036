import type { BeltPath, Span } from "../../mechanics/belt-path.js";
import { cyclic } from "../../mechanics/numeric.js";
import { distance, heading, moved, type Point, pointAlong, type Segment } from "../../mechanics/plane.js";
import { coordinates, rounded } from "./canvas.js";

/** From the design's millimetres, y up, to the drawing's units, y down. */
export interface Projection {
  scale: number;
  place(point: Point): Point;
}

export type SpanKind = "tight" | "slack" | "broken";

const SHORTEST_SPAN_WITH_ARROW = 28;

export function arrowhead({ from, to }: Segment, size: number): string {
  const back = heading(to, from);
  return `M${coordinates(to)}L${coordinates(moved(to, back + 0.42, size))}L${coordinates(moved(to, back - 0.42, size))}Z`;
}

export function line({ from, to }: Segment): string {
  return `M${coordinates(from)}L${coordinates(to)}`;
}

/** The belt as SVG path data: its spans, each with an arrow for the direction of travel, and its arcs. */
export function beltShapes(path: BeltPath, { scale, place }: Projection, kindOf: (span: Span) => SpanKind) {
  const spans = path.spans
    .filter(({ exists }) => exists)
    .map((span) => ({ kind: kindOf(span), from: place(span.from), to: place(span.to) }));
  const arcs = path.contacts.flatMap(({ arriving, leaving, wrap, turn }, index) => {
    if (!arriving.exists || !leaving.exists) return [];
    const radius = rounded(cyclic(path.wheels, index).radius * scale);
    return `M${coordinates(place(arriving.to))}A${radius} ${radius} 0 ${wrap > Math.PI ? 1 : 0} ${turn > 0 ? 0 : 1} ${coordinates(place(leaving.from))}`;
  });
  return {
    segments: spans,
    arcs: arcs.join(""),
    spans: spans.map((span) => ({
      kind: span.kind,
      line: line(span),
      arrow:
        distance(span.from, span.to) > SHORTEST_SPAN_WITH_ARROW
          ? arrowhead({ from: span.from, to: moved(pointAlong(span, 0.5), heading(span.from, span.to), 5) }, 11)
          : undefined,
    })),
  };
}
