// Places the states of a graph in columns, from left to right.

import { Graph, layout } from "@dagrejs/dagre";

export type Link = [from: number, to: number];
export type Place = [x: number, y: number];

/**
 * Runs dagre's layered (Sugiyama) layout, then shifts the columns so that `traceStates` lie on one
 * line.
 */
export function places(count: number, links: Link[], traceStates: number[]): Place[] {
  const graph = new Graph();
  graph.setGraph({ rankdir: "LR", nodesep: 8, ranksep: 56 });
  const nodes = Array.from({ length: count }, () => ({ width: 24, height: 24, x: 0, y: 0 }));
  for (const [index, node] of nodes.entries()) graph.setNode(`${index}`, node);
  for (const [from, to] of links) graph.setEdge(`${from}`, `${to}`, {});
  layout(graph);

  const anchors = traceStates.flatMap((state) => nodes[state] ?? []);
  const shift = (x: number) => (anchors.find((anchor) => anchor.x === x) ?? anchors.at(-1))?.y ?? 0;
  const shifted = nodes.map(({ x, y }): Place => [x, y - shift(x)]);
  const top = Math.min(...shifted.map(([, y]) => y));
  return shifted.map(([x, y]) => [x, y - top + 12]);
}
