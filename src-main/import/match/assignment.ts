import { groupBy } from "../collections.ts";

export interface Edge<Node> {
  readonly from: Node;
  readonly to: Node;
  readonly weight: number;
}

/**
 * The one-to-one edges of greatest total weight; any node may stay out. This is the Hungarian method on a sparse graph:
 * each `from` joins in turn, along the cheapest path of reassignments.
 */
export function bestAssignment<Node, E extends Edge<Node>>(edges: readonly (E & Edge<Node>)[]): E[] {
  const edgesOf = groupBy(
    edges.filter(({ weight }) => weight > 0),
    ({ from }) => from,
  );
  // A `from`'s profit and a `to`'s price add up to at least their edge's weight, and to exactly that once it is chosen.
  const [profits, prices] = [new Map<Node, number>(), new Map<Node, number>()];
  const [chosenFrom, chosenTo] = [new Map<Node, E>(), new Map<Node, E>()];
  const priceOf = (to: Node): number => prices.get(to) ?? 0;

  for (const [start, own] of edgesOf) {
    profits.set(
      start,
      own.reduce((most, { to, weight }) => Math.max(most, weight - priceOf(to)), 0),
    );
    const open = new Map<Node, { distance: number; edge: E }>();
    const closed = new Map<Node, { distance: number; edge: E }>();
    const reached = new Map<Node, number>();
    // The path ends at a free `to`, or at a `from` that gives up its edge.
    let end: { distance: number; to: Node | undefined } = { distance: Infinity, to: undefined };
    let leaving: Node | undefined;
    for (let [from, distance] = [start, 0]; ;) {
      reached.set(from, distance);
      const base = distance + profits.get(from)!;
      if (base < end.distance) [end, leaving] = [{ distance: base, to: chosenFrom.get(from)?.to }, from];
      for (const edge of edgesOf.get(from)!) {
        const through = base + priceOf(edge.to) - edge.weight;
        if (!closed.has(edge.to) && through < (open.get(edge.to)?.distance ?? end.distance))
          open.set(edge.to, { distance: through, edge });
      }
      let nearest: { distance: number; edge: E } | undefined;
      for (const step of open.values()) if (step.distance < (nearest ?? end).distance) nearest = step;
      if (!nearest) break;
      const { to } = nearest.edge;
      open.delete(to);
      closed.set(to, nearest);
      const holder = chosenTo.get(to);
      if (!holder) {
        [end, leaving] = [{ distance: nearest.distance, to }, undefined];
        break;
      }
      [from, distance] = [holder.from, nearest.distance];
    }
    for (const [from, distance] of reached) profits.set(from, profits.get(from)! - (end.distance - distance));
    for (const [to, { distance }] of closed) prices.set(to, priceOf(to) + end.distance - distance);
    if (leaving !== undefined) chosenFrom.delete(leaving);
    for (let to = end.to; to !== undefined;) {
      const { edge } = closed.get(to)!;
      to = chosenFrom.get(edge.from)?.to;
      chosenFrom.set(edge.from, edge);
      chosenTo.set(edge.to, edge);
    }
  }
  return [...chosenFrom.values()];
}

/** For each chosen edge, the total weight that is lost by the best exchange of partners that does without it. */
export function margins<Node, E extends Edge<Node>>(
  chosen: readonly (E & Edge<Node>)[],
  edges: readonly (E & Edge<Node>)[],
): Map<E, number> {
  const byFrom = new Map(chosen.map((edge) => [edge.from, edge]));
  const byTo = new Map(chosen.map((edge) => [edge.to, edge]));
  const edgesOf = groupBy(edges, ({ from }) => from);
  const lost = new Map<E, number>(chosen.map((edge) => [edge, Infinity]));
  for (const edge of edges) {
    const [first, second] = [byFrom.get(edge.from), byTo.get(edge.to)];
    if (first === edge || edge.weight <= 0) continue;
    const other = first && second && edgesOf.get(second.from)!.find(({ to }) => to === first.to);
    const loss = (first?.weight ?? 0) + (second?.weight ?? 0) - edge.weight - Math.max(0, other?.weight ?? 0);
    for (const given of [first, second]) if (given) lost.set(given, Math.min(lost.get(given)!, loss));
  }
  return lost;
}
