---- MODULE SVG ----
\* Drawings as records, so that a spec with an animation can still be checked.
EXTENDS Integers, Sequences, SequencesExt, FiniteSets, TLC

LOCAL Element(tag, numbers, attributes, inside, text) ==
  [name |-> tag, attrs |-> [key \in DOMAIN numbers |-> ToString(numbers[key])] @@ attributes,
   children |-> inside, innerText |-> text]

Line(a, b, c, d, attributes) == Element("line", [x1 |-> a, y1 |-> b, x2 |-> c, y2 |-> d], attributes, <<>>, "")
Circle(a, b, radius, attributes) == Element("circle", [cx |-> a, cy |-> b, r |-> radius], attributes, <<>>, "")
Rect(a, b, w, h, attributes) == Element("rect", [x |-> a, y |-> b, width |-> w, height |-> h], attributes, <<>>, "")
Image(a, b, w, h, link, attributes) ==
  Element("image", [x |-> a, y |-> b, width |-> w, height |-> h], [href |-> link] @@ attributes, <<>>, "")
Text(a, b, text, attributes) == Element("text", [x |-> a, y |-> b], attributes, <<>>, text)
Group(inside, attributes) == Element("g", <<>>, attributes, inside, "")
Svg(inside, attributes) == Element("svg", <<>>, attributes, inside, "")

SVGElemToString(element) == Refused("renders a drawing for TLC's animator")
SVGDoc(inside, x, y, width, height, attributes) == Refused("renders a drawing for TLC's animator")
SVGSerialize(drawing, prefix, number) == Refused("writes a file")
NodeOfRingNetwork(x, y, radius, n, count) == Refused("computes with real numbers")
NodesOfDirectedMultiGraph(nodes, edges, options) == Refused("computes with real numbers")
PointOnLine(from, to, segment) == Refused("computes with real numbers")
====
