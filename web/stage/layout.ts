// Places the states of a graph in columns, from left to right.

import { Graph, layout } from "@dagrejs/dagre";

export type Link = [from: number, to: number];
export type Place = [x: number, y: number];

export function places(count: number, links: Link[]): Place[] {
  const graph = new Graph();
  graph.setGraph({ rankdir: "LR", nodesep: 8, ranksep: 56 });
  const nodes = Array.from({ length: count }, () => ({ width: 24, height: 24, x: 0, y: 0 }));
  for (const [index, node] of nodes.entries()) graph.setNode(`${index}`, node);
  for (const [from, to] of links) graph.setEdge(`${from}`, `${to}`, {});
  layout(graph);
  return nodes.map(({ x, y }) => [x, y]);
}
