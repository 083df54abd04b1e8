---- MODULE SVG ----
\* Drawings as records, with the operators of the community module of this name.
EXTENDS Integers, Sequences, SequencesExt, FiniteSets, TLC
LOCAL INSTANCE Primitives

SVGElem(tag, attributes, inside, text) == [name |-> tag, attrs |-> attributes, children |-> inside, innerText |-> text]

LOCAL Shape(tag, numbers, attributes, text) ==
  SVGElem(tag, [key \in DOMAIN numbers |-> ToString(numbers[key])] @@ attributes, <<>>, text)

Line(a, b, c, d, attributes) == Shape("line", [x1 |-> a, y1 |-> b, x2 |-> c, y2 |-> d], attributes, "")
Circle(a, b, radius, attributes) == Shape("circle", [cx |-> a, cy |-> b, r |-> radius], attributes, "")
Rect(a, b, w, h, attributes) == Shape("rect", [x |-> a, y |-> b, width |-> w, height |-> h], attributes, "")
Image(a, b, w, h, link, attributes) ==
  Shape("image", [x |-> a, y |-> b, width |-> w, height |-> h], "xlink:href" :> link @@ attributes, "")
Text(a, b, text, attributes) == Shape("text", [x |-> a, y |-> b], attributes, text)
Group(inside, attributes) == SVGElem("g", attributes, inside, "")
Svg(inside, attributes) == SVGElem("svg", attributes, inside, "")
SVGDoc(inside, x, y, width, height, attributes) ==
  Svg(<<inside>>,
      [xmlns |-> "http://www.w3.org/2000/svg",
       viewBox |-> ToString(x) \o " " \o ToString(y) \o " " \o ToString(width) \o " " \o ToString(height)]
      @@ "xmlns:xlink" :> "http://www.w3.org/1999/xlink" @@ attributes)

\* Markup

LOCAL Joined(Part(_), items) == FoldLeft(LAMBDA text, item : text \o Part(item), "", SetToSeq(items))
LOCAL Substituted(text, table) ==
  Joined(LAMBDA i : LET c == SubSeq(text, i, i) IN IF c \in DOMAIN table THEN table[c] ELSE c, 1..Len(text))
LOCAL Escaped(value) ==
  Substituted(IF KindOf(value) = "string" THEN value ELSE ToString(value),
              "&" :> "&amp;" @@ "<" :> "&lt;" @@ ">" :> "&gt;" @@ "'" :> "&apos;")
LOCAL IsElement(value) == \E key \in DOMAIN value : KindOf(key) = "string" /\ key = "name"

\* Takes an element, or any nesting of collections of elements.
RECURSIVE SVGElemToString(_)
SVGElemToString(part) ==
  LET Attribute(key) == " " \o Substituted(key, "_" :> "-") \o "='" \o Escaped(part.attrs[key]) \o "'"
  IN  CASE KindOf(part) = "set" -> Joined(SVGElemToString, part)
        [] IsElement(part) -> "<" \o part.name \o Joined(Attribute, DOMAIN part.attrs) \o ">" \o Escaped(part.innerText)
                                \o SVGElemToString(part.children) \o "</" \o part.name \o ">"
        [] OTHER -> Joined(LAMBDA key : SVGElemToString(part[key]), DOMAIN part)

SVGSerialize(drawing, prefix, number) == Refused("writes a file")

\* Geometry

LOCAL Truncated(a, b) == IF b < 0 THEN (IF a > 0 THEN -(a \div (-b)) ELSE (-a) \div (-b))
                         ELSE IF a < 0 THEN -((-a) \div b) ELSE a \div b
LOCAL RingPoint(x, y, radius, n, count) == Native("RingPoint")

NodeOfRingNetwork(x, y, radius, n, count) ==
  LET point == RingPoint(x, y, radius, n, count) IN [x |-> point[1], y |-> point[2]]

PointOnLine(from, to, segment) ==
  [x |-> Truncated(from.x * segment + to.x - from.x, segment),
   y |-> Truncated(from.y * segment + to.y - from.y, segment)]

\* Rows by distance from the nodes that no edge enters, whatever `options.algo` says.
NodesOfDirectedMultiGraph(nodes, edges, options) ==
  LET RECURSIVE Rows(_, _)
      Rows(above, rest) ==
        LET below == {n \in rest : \E e \in edges : e[1] \in above /\ e[2] = n}
            sources == {n \in rest : \A e \in edges : e[2] = n => e[1] \notin rest \ {n}}
            row == IF below # {} THEN below ELSE IF sources # {} THEN sources ELSE {CHOOSE n \in rest : TRUE}
        IN  IF rest = {} THEN <<>> ELSE <<SetToSeq(row)>> \o Rows(row, rest \ row)
      rows == Rows({}, nodes)
      Middle(size, i, count) == (size * (2 * i - 1)) \div (2 * count)
  IN  [n \in nodes |->
         LET r == CHOOSE r \in DOMAIN rows : Contains(rows[r], n)
             i == CHOOSE i \in DOMAIN rows[r] : rows[r][i] = n
         IN  [x |-> Middle(options.view_width, i, Len(rows[r])), y |-> Middle(options.view_height, r, Len(rows))]]
====
